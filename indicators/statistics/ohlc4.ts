import { indicator } from '../../src/core/engine/index.ts';

export default indicator({
  id: 'ohlc4',
  name: 'Average Price',
  short: 'OHLC4',
  category: 'statistics',
  description: "The mean of each bar's open, high, low and close.",
  formula: '(open + high + low + close) / 4',
  pane: 'price',
  outputs: { value: { label: 'OHLC4' } },
  compute: ({ ohlc4 }) => ({ value: ohlc4 }),
});
