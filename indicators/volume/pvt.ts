import { type BarSeries, indicator, type Series } from '../../src/core/engine/index.ts';
import { total } from '../basics/total.ts';

/** The running total of volume times the relative change of the close. */
export function pvt({ close, volume }: BarSeries): Series {
  const previous = close.lag(1).orElse(close);
  return total(close.sub(previous).div(previous).mul(volume));
}

export default indicator({
  id: 'pvt',
  name: 'Price Volume Trend',
  short: 'PVT',
  category: 'volume',
  description: 'Like on-balance volume, but each bar counts by how far price moved.',
  formula: 'Σ volume·Δclose / close[1], from 0 on the first bar',
  differences: "pandas-ta's values are 100 times as large.",
  pane: 'separate',
  format: 'volume',
  outputs: { value: { label: 'PVT' } },
  compute: (bars) => ({ value: pvt(bars) }),
});
