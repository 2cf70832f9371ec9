import { type BarSeries, indicator, input, map, type Series } from '../../src/core/engine/index.ts';
import { barsFor } from '../basics/bars-for.ts';
import { smooth } from '../basics/smooth.ts';
import { span } from '../basics/span.ts';

const alphaOf = (roughness: number): number =>
  Math.min(1.5, Math.exp(-4.6 * (Math.log2(roughness) - 1)));

/** An exponential average whose speed follows the fractal dimension of the last `length` bars (Ehlers). */
export function frama(bars: BarSeries, source: Series, length: number): Series {
  const half = Math.ceil(length / 2);
  const range = (over: number): Series => span(barsFor(bars, source), over).div(over);
  const roughness = range(half).add(range(half).lag(half)).div(range(length));
  return smooth(source, map([roughness], alphaOf), 1, Math.exp(4.6));
}

export default indicator({
  id: 'frama',
  name: 'Fractal Adaptive Moving Average',
  short: 'FRAMA',
  category: 'averages',
  description: 'Follows price closely in a clean trend, and goes flat when the path is jagged.',
  formula:
    'R(k) = (HH(high, k) − LL(low, k))/k, m = ⌈length/2⌉; D = log₂((R(m) + R(m)[m]) / R(length)); y = y[1] + α·(source − y[1]) with α = min(1.5, exp(−4.6·(D − 1)))',
  differences:
    "TradingView's library has no limit on α, so its line explodes after a price gap. Others limit α to 0.01…1, or measure ranges on closes.",
  pane: 'price',
  parameters: { length: input.length(16), source: input.source('close') },
  outputs: { value: { label: 'FRAMA' } },
  compute: (bars, { source, length }) => ({ value: frama(bars, source, length) }),
});
