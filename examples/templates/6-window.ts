import { indicator, input, rolling } from 'sash-studio';

/** The largest rise from one value to a later one. `combine` must be associative. */
const bestRise = {
  identity: { low: Infinity, high: -Infinity, rise: 0 },
  lift: (price: number): Stretch => ({ low: price, high: price, rise: 0 }),
  combine: (older: Stretch, newer: Stretch): Stretch => ({
    low: Math.min(older.low, newer.low),
    high: Math.max(older.high, newer.high),
    rise: Math.max(older.rise, newer.rise, newer.high - older.low),
  }),
  lower: ({ rise }: Stretch): number => rise,
};

type Stretch = Record<'low' | 'high' | 'rise', number>;

export default indicator({
  name: 'My window',
  description:
    'Your own operator over a sliding window of time, at a cost that does not grow with it.',
  parameters: { span: input.timeframe('30d') },
  outputs: { value: { label: 'Best rise', style: 'step' } },
  compute: ({ close }, { span }) => ({ value: rolling(close, span, bestRise) }),
});
