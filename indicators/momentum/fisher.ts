import { indicator, input, recur, type Series } from '../../src/core/engine/index.ts';
import { stochastic } from '../basics/stochastic.ts';

type Transform = Record<'place' | 'value', number>;

function step(previous: Transform, percent: number): Transform {
  const smoothed = 0.66 * (percent / 100 - 0.5) + 0.67 * previous.place;
  const place = Math.abs(smoothed) > 0.99 ? 0.999 * Math.sign(smoothed) : smoothed;
  return { place, value: Math.atanh(place) + 0.5 * previous.value };
}

/** The inverse hyperbolic tangent of the source's smoothed place in its range (Ehlers). */
export function fisher(source: Series, length: number): Record<'value' | 'signal', Series> {
  const { value } = recur([stochastic(source, length)], { place: 0, value: 0 }, step, {
    memory: 4,
  });
  return { value, signal: value.lag(1) };
}

export default indicator({
  id: 'fisher',
  name: 'Fisher Transform',
  short: 'Fisher',
  aliases: ['ft'],
  category: 'momentum',
  description:
    'Stretches the extremes of the recent range, so that turning points stand out sharply.',
  formula:
    'x = 0.66·(STOCH(source, length)/100 − 0.5) + 0.67·x[1], set to ±0.999 beyond ±0.99; value = atanh(x) + 0.5·value[1]; signal = value[1]',
  differences: 'pandas-ta never lets the range fall under 0.001, which ruins tiny prices.',
  pane: 'separate',
  parameters: { length: input.length(9, { min: 2 }), source: input.source('hl2') },
  outputs: {
    value: { label: 'Fisher', color: 'blue' },
    signal: { label: 'Trigger', color: 'orange' },
  },
  levels: [-1.5, 0, 1.5],
  compute: (_bars, { source, length }) => fisher(source, length),
});
