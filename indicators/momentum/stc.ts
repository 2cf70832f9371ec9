import { indicator, input, type Series, when } from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { held } from '../basics/history.ts';
import { stochastic } from '../basics/stochastic.ts';
import { highest } from '../trend/highest.ts';
import { lowest } from '../trend/lowest.ts';
import { apo } from './apo.ts';

/** A smoothed stochastic of a smoothed stochastic of the MACD line. */
export function stc(
  source: Series,
  fast: number,
  slow: number,
  cycle: number,
  d1: number,
  d2: number,
): Series {
  const place = (series: Series): Series => {
    const isFlat = highest(series, cycle).eq(lowest(series, cycle));
    const percent = stochastic(series, cycle);
    return when(isFlat, held(percent), percent);
  };
  return ema(place(ema(place(apo(source, fast, slow)), d1)), d2).clamp(0, 100);
}

export default indicator({
  id: 'stc',
  name: 'Schaff Trend Cycle',
  short: 'STC',
  category: 'momentum',
  description: 'MACD run twice through a stochastic; leaving 25 or 75 signals a new swing.',
  formula:
    'K(x) = STOCH(x, cycle), repeating its last value on a flat window; value = EMA(K(EMA(K(EMA(source, fast) − EMA(source, slow)), d1)), d2)',
  differences:
    "TradingView's library feeds zeros while it warms up, which fades with time. pandas-ta gives very different values.",
  pane: 'separate',
  parameters: {
    fast: input.length(23),
    slow: input.length(50),
    cycle: input.length(10, { min: 2 }),
    d1: input.length(3, { label: 'First smoothing' }),
    d2: input.length(3, { label: 'Second smoothing' }),
    source: input.source('close'),
  },
  outputs: { value: { label: 'STC', color: 'blue' } },
  levels: [25, 75],
  fills: [{ between: [75, 25] }],
  range: [0, 100],
  compute: (_bars, { source, fast, slow, cycle, d1, d2 }) => ({
    value: stc(source, fast, slow, cycle, d1, d2),
  }),
});
