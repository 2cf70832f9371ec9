import { type BarSeries, indicator, type Series } from '../../src/core/engine/index.ts';
import { moneyFlow } from '../basics/money-flow.ts';
import { total } from '../basics/total.ts';

/** The running total of money flow (Chaikin). */
export function ad(bars: BarSeries): Series {
  return total(moneyFlow(bars));
}

export default indicator({
  id: 'ad',
  name: 'Accumulation/Distribution',
  short: 'A/D',
  keywords: ['adl'],
  category: 'volume',
  description:
    'Adds volume when bars close near their highs; parting ways with price is a warning.',
  formula: 'Σ volume·(2·close − high − low) / (high − low)',
  pane: 'separate',
  format: 'volume',
  outputs: { value: { label: 'A/D' } },
  compute: (bars) => ({ value: ad(bars) }),
});
