import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sum } from '../basics/sum.ts';
import { tr } from '../volatility/tr.ts';

/** The reach from each bar's low to the next high, and the reverse, over the true range (Botes and Siepman). */
export function vortex(bars: BarSeries, length: number): Record<'plus' | 'minus', Series> {
  const reach = (to: Series, from: Series): Series =>
    sum(to.sub(from.lag(1)).abs(), length).div(sum(tr(bars), length));
  return { plus: reach(bars.high, bars.low), minus: reach(bars.low, bars.high) };
}

export default indicator({
  id: 'vortex',
  name: 'Vortex Indicator',
  short: 'Vortex',
  aliases: ['vi'],
  category: 'trend',
  description: 'Upward against downward movement; the line on top names the trend.',
  formula:
    'plus = SUM(|high − low[1]|, length) / SUM(TR, length); minus = SUM(|low − high[1]|, length) / SUM(TR, length)',
  pane: 'separate',
  parameters: { length: input.length(14) },
  outputs: { plus: { label: 'VI+', color: 'up' }, minus: { label: 'VI−', color: 'down' } },
  levels: [1],
  compute: (bars, { length }) => vortex(bars, length),
});
