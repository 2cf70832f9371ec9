import { checkLength, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { change } from '../basics/change.ts';

/** The change over `length` bars. */
export function mom(source: Series, length: number): Series {
  checkLength(length);
  return change(source, length);
}

export default indicator({
  id: 'mom',
  name: 'Momentum',
  short: 'Mom',
  category: 'momentum',
  description: 'How much price has changed over the length; above zero it has risen.',
  formula: 'source − source[length]',
  pane: 'separate',
  parameters: { length: input.length(10), source: input.source('close') },
  outputs: { value: { label: 'Mom' } },
  levels: [0],
  compute: (_bars, { source, length }) => ({ value: mom(source, length) }),
});
