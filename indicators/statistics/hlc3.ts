import { indicator } from '../../src/core/engine/index.ts';

export default indicator({
  id: 'hlc3',
  name: 'Typical Price',
  short: 'HLC3',
  category: 'statistics',
  description: "The mean of each bar's high, low and close.",
  formula: '(high + low + close) / 3',
  pane: 'price',
  outputs: { value: { label: 'HLC3' } },
  compute: ({ hlc3 }) => ({ value: hlc3 }),
});
