import { type BarSeries, indicator, type Series, styled } from '../../src/core/engine/index.ts';

/** The body's share of the range (Livshin). */
export function bop({ open, high, low, close }: BarSeries): Series {
  return close.sub(open).div(high.sub(low));
}

export default indicator({
  id: 'bop',
  name: 'Balance of Power',
  short: 'BOP',
  category: 'momentum',
  description: 'Who won each bar: 1 if it rose from its low to its high, −1 for the reverse.',
  formula: '(close − open) / (high − low)',
  pane: 'separate',
  outputs: { value: { label: 'BOP', style: 'columns', shades: { Sellers: 'down', Buyers: 'up' } } },
  range: [-1, 1],
  compute: (bars) => ({ value: styled(bop(bars), { shade: bars.close.gte(bars.open) }) }),
});
