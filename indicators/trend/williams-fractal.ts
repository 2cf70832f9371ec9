import {
  type BarSeries,
  indicator,
  input,
  type Series,
  when,
} from '../../src/core/engine/index.ts';
import { highest } from './highest.ts';

const LONGEST_PLATEAU = 4;

function peak(source: Series, length: number): Series {
  const candidate = source.lag(length);
  const earlier = highest(candidate.lag(1), length);
  let isClear = candidate.gt(earlier);
  for (let plateau = 1; plateau <= LONGEST_PLATEAU; plateau++) {
    const isLevel = candidate.gte(highest(candidate.lag(1), plateau));
    isClear = isClear.or(isLevel.and(candidate.gt(earlier.lag(plateau))).orElse(0));
  }
  return when(isClear.and(candidate.gt(highest(source, length))), candidate);
}

/** The high of an up fractal and the low of a down fractal, each reported `length` bars late. */
export function williamsFractal(
  { high, low }: BarSeries,
  length: number,
): Record<'up' | 'down', Series> {
  return { up: peak(high, length), down: peak(low.neg(), length).neg() };
}

export default indicator({
  id: 'williams_fractal',
  name: 'Williams Fractals',
  short: 'Fractals',
  category: 'trend',
  description: 'Marks each bar that stands out above or below its neighbours on both sides.',
  formula:
    'a high with length lower highs after it, and length lower highs before it or before a run of up to 4 no higher than it; lows likewise; reported length bars late, and drawn back at its bar',
  pane: 'price',
  parameters: { length: input.length(2) },
  outputs: ({ length }) => ({
    up: { label: 'Up fractal', style: 'triangle-down', color: 'orange', width: 1, offset: -length },
    down: { label: 'Down fractal', style: 'triangle-up', color: 'sky', width: 1, offset: -length },
  }),
  compute: (bars, { length }) => williamsFractal(bars, length),
});
