import {
  type BarSeries,
  indicator,
  input,
  map,
  type Series,
  when,
} from '../../src/core/engine/index.ts';
import { barsFor } from '../basics/bars-for.ts';
import { held } from '../basics/history.ts';
import { smooth } from '../basics/smooth.ts';
import { span } from '../basics/span.ts';

function alphaOf(dimension: number, fast: number, slow: number): number {
  const slowest = 2 / (slow + 1);
  const unscaled = Math.min(1, Math.max(0.01, Math.exp((dimension - 1) * Math.log(slowest))));
  const length = fast + ((slow - fast) * (2 / unscaled - 2)) / (slow - 1);
  return Math.min(1, Math.max(slowest, 2 / (length + 1)));
}

/** FRAMA with its effective length rescaled to run from `fast` to `slow`. */
export function framaMod(
  bars: BarSeries,
  source: Series,
  length: number,
  fast: number = 1,
  slow: number = 200,
): Series {
  const half = Math.ceil(length / 2);
  const range = (over: number): Series => span(barsFor(bars, source), over).div(over);
  const [newer, older, whole] = [range(half), range(half).lag(half), range(length)];
  const isOpen = newer.min(older).min(whole).gt(0);
  const measured = when(isOpen, newer.add(older).div(whole).log().div(Math.LN2));
  return smooth(
    source,
    map([when(isOpen, measured, held(measured)), fast, slow], alphaOf),
    1,
    (slow + 1) / 2,
  );
}

export default indicator({
  id: 'frama_mod',
  name: 'Modified Fractal Adaptive Moving Average',
  short: 'FRAMA mod',
  category: 'averages',
  description: 'A FRAMA whose speed stays between that of a fast and a slow EMA.',
  formula:
    'D as in FRAMA, kept from the bar before while a range is 0; α₀ = exp((D − 1)·ln(2/(slow + 1))) limited to 0.01…1; N = fast + (slow − fast)·(2/α₀ − 2)/(slow − 1); α = 2/(N + 1) limited to 2/(slow + 1)…1',
  pane: 'price',
  parameters: {
    length: input.length(16),
    fast: input.length(1),
    slow: input.length(200, { min: 2 }),
    source: input.source('close'),
  },
  outputs: { value: { label: 'FRAMA mod' } },
  compute: (bars, { source, length, fast, slow }) => ({
    value: framaMod(bars, source, length, fast, slow),
  }),
});
