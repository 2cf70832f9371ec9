import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { atr } from '../volatility/atr.ts';

/** The rise and the fall over `length` bars, in units of a random walk's expected reach (Poulos). */
export function rwi(bars: BarSeries, length: number): Record<'up' | 'down', Series> {
  const { high, low } = bars;
  const chance = atr(bars, length).mul(Math.sqrt(length));
  return { up: high.sub(low.lag(length)).div(chance), down: high.lag(length).sub(low).div(chance) };
}

export default indicator({
  id: 'rwi',
  name: 'Random Walk Index',
  short: 'RWI',
  category: 'trend',
  description: 'A move against what chance would give; above 1 it is probably a trend.',
  formula:
    'up = (high − low[length]) / (ATR(length)·√length); down = (high[length] − low) / (ATR(length)·√length)',
  differences:
    "This follows TradingView's library. Others take the largest value over every look-back from 2 to the length.",
  pane: 'separate',
  parameters: { length: input.length(14) },
  outputs: { up: { label: 'Up', color: 'up' }, down: { label: 'Down', color: 'down' } },
  levels: [0, 1],
  compute: (bars, { length }) => rwi(bars, length),
});
