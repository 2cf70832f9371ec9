import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { ema } from './ema.ts';

/** The slow EMA of a fast EMA, plus the EMA of the distance between them. */
export function ema3x(
  source: Series,
  fastLength: number,
  slowLength: number,
  innerLength: number,
): Series {
  const fast = ema(source, fastLength);
  const slow = ema(fast, slowLength);
  return slow.add(ema(fast.sub(slow), innerLength));
}

export default indicator({
  id: 'ema3x',
  name: 'Triple Cross Exponential Average',
  short: 'EMA3X',
  category: 'averages',
  description: 'A doubly smoothed EMA with its lag added back from a third.',
  formula: 'f = EMA(source, fastLength); s = EMA(f, slowLength); y = s + EMA(f − s, innerLength)',
  differences: 'The original is only loosely published, so this is an approximation.',
  pane: 'price',
  parameters: {
    fastLength: input.length(10),
    slowLength: input.length(20),
    innerLength: input.length(10),
    source: input.source('close'),
  },
  outputs: { value: { label: 'EMA3X' } },
  compute: (_bars, { source, fastLength, slowLength, innerLength }) => ({
    value: ema3x(source, fastLength, slowLength, innerLength),
  }),
});
