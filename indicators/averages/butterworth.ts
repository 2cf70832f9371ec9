import { checkLength, indicator, input, recur, type Series } from '../../src/core/engine/index.ts';
import { lagOr } from '../basics/history.ts';

type Filter = Record<'value' | 'slope', number>;

/** The usual recursion, written in differences so that a flat input stays exactly flat. */
function step(previous: Filter, x: number, inertia: number, gain: number): Filter {
  const value = Number.isNaN(previous.value) ? x : previous.value;
  const slope = inertia * previous.slope + gain * (x - value);
  return { value: value + slope, slope };
}

/** Ehlers' two-pole Butterworth low-pass filter, with its cut-off at a period of `length`. */
export function butterworth(source: Series, length: number): Series {
  checkLength(length);
  const angle = (Math.SQRT2 * Math.PI) / length;
  const a = Math.exp(-angle);
  const pair = (x: Series): Series => x.add(lagOr(x, 1, x)).div(2);
  return recur(
    [pair(pair(source)), a * a, 1 - 2 * a * Math.cos(angle) + a * a],
    { value: NaN, slope: 0 },
    step,
    { memory: 1 / angle },
  ).value;
}

export default indicator({
  id: 'butterworth',
  name: 'Butterworth Filter',
  short: 'Butterworth',
  category: 'averages',
  description: 'A two-pole filter that leaves long swings almost untouched and removes short ones.',
  formula:
    'θ = √2·π/length, a = e^(−θ), b = 2a·cos θ; y = b·y[1] − a²·y[2] + (1 − b + a²)·(source + 2·source[1] + source[2])/4',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'Butterworth' } },
  compute: (_bars, { source, length }) => ({ value: butterworth(source, length) }),
});
