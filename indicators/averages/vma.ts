import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { change } from '../basics/change.ts';
import { smooth, smoothFrom } from '../basics/smooth.ts';
import { stochastic } from '../basics/stochastic.ts';

/** An exponential average whose speed follows an ADX-like strength within its recent range (Chande). */
export function vma(source: Series, length: number): Series {
  const settle = (series: Series): Series => smoothFrom(series, 1 / length, series.div(length));
  const move = change(source);
  const [rises, falls] = [settle(move.max(0)), settle(move.neg().max(0))];
  const [plus, minus] = [rises, falls].map((side) => settle(side.div(rises.add(falls))));
  const strength = settle(plus.sub(minus).abs().div(plus.add(minus)));
  return smooth(source, stochastic(strength, length).div(100 * length), 1, 4 * length);
}

export default indicator({
  id: 'vma',
  name: 'Variable Moving Average',
  short: 'VMA',
  category: 'averages',
  description: 'Moves while directional strength is near its recent high, and otherwise rests.',
  formula:
    'Z is an RMA that starts from 0; P = Z(max(Δsource, 0)), N = Z(max(−Δsource, 0)); P′ = Z(P/(P + N)), N′ = Z(N/(P + N)); I = Z(|P′ − N′|/(P′ + N′)); y = y[1] + α·(source − y[1]) with α = STOCH(I, length)/(100·length)',
  differences:
    "LazyBear's script on TradingView starts the line from 0; this starts from the price.",
  pane: 'price',
  parameters: { length: input.length(6, { min: 2 }), source: input.source('close') },
  outputs: { value: { label: 'VMA' } },
  compute: (_bars, { source, length }) => ({ value: vma(source, length) }),
});
