import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { trima } from './trima.ts';

/** The mean under weights that rise and fall by one: 1, 2, 2, 1 at the usual length. */
export function swma(source: Series, length: number = 4): Series {
  return trima(source, length);
}

export default indicator({
  id: 'swma',
  name: 'Symmetrically Weighted Moving Average',
  short: 'SWMA',
  category: 'averages',
  description: 'A light smoothing over four bars that removes bar-to-bar jitter.',
  formula: '(source[3] + 2·source[2] + 2·source[1] + source) / 6',
  differences: 'Some scripts use this name for the sine-weighted average.',
  pane: 'price',
  parameters: { source: input.source('close') },
  outputs: { value: { label: 'SWMA' } },
  compute: (_bars, { source }) => ({ value: swma(source) }),
});
