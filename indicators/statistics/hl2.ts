import { indicator } from '../../src/core/engine/index.ts';

export default indicator({
  id: 'hl2',
  name: 'Median Price',
  short: 'HL2',
  category: 'statistics',
  description: 'The middle of each bar, halfway between its high and its low.',
  formula: '(high + low) / 2',
  pane: 'price',
  outputs: { value: { label: 'HL2' } },
  compute: ({ hl2 }) => ({ value: hl2 }),
});
