import { type BarSeries, indicator, type Series } from '../../src/core/engine/index.ts';
import { total } from '../basics/total.ts';

/** The running total of volume, added on a higher close and subtracted on a lower (Granville). */
export function obv({ close, volume }: BarSeries): Series {
  const direction = close.sub(close.lag(1).orElse(close)).sign();
  return total(direction.mul(volume));
}

export default indicator({
  id: 'obv',
  name: 'On-Balance Volume',
  short: 'OBV',
  category: 'volume',
  description: 'Volume added on up bars and taken away on down bars; it should confirm the trend.',
  formula: 'Σ sign(Δclose) · volume, from 0 on the first bar',
  differences: "TA-Lib and pandas-ta start from the first bar's volume: a constant offset.",
  pane: 'separate',
  format: 'volume',
  outputs: { value: { label: 'OBV' } },
  compute: (bars) => ({ value: obv(bars) }),
});
