import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { ema } from './ema.ts';

/** Hull's construction with exponential averages. */
export function ehma(source: Series, length: number): Series {
  const quick = ema(source, Math.max(1, Math.floor(length / 2)));
  return ema(quick.mul(2).sub(ema(source, length)), Math.round(Math.sqrt(length)));
}

export default indicator({
  id: 'ehma',
  name: 'Exponential Hull Moving Average',
  short: 'EHMA',
  category: 'averages',
  description: 'The Hull average built from EMAs: a little slower, and smoother.',
  formula: 'EMA(2·EMA(source, ⌊length/2⌋) − EMA(source, length), round(√length))',
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'EHMA' } },
  compute: (_bars, { source, length }) => ({ value: ehma(source, length) }),
});
