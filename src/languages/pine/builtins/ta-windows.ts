/* The `ta.*` functions of a window of values. Sums and means pass over na; the others count it as a place. */
import type { Operator } from '../../../core/swag/operator.ts';
import { ageOfMax } from '../../../core/swag/operators/age-of-max.ts';
import { correlation } from '../../../core/swag/operators/correlation.ts';
import { max, min } from '../../../core/swag/operators/extremes.ts';
import { moments, type Spread } from '../../../core/swag/operators/moments.ts';
import { regression } from '../../../core/swag/operators/regression.ts';
import { sum } from '../../../core/swag/operators/sum.ts';
import { weightedMean } from '../../../core/swag/operators/weighted-mean.ts';
import { interpolatedPercentile, modeOf, nearestRankPercentile } from '../runtime/statistics.ts';
import {
  add,
  addUnlessNa,
  aggregateOf,
  ago,
  checkLength,
  createWindow,
  ranksOf,
  type Window,
} from '../runtime/windows.ts';
import { type BuiltIn, composed, stateful } from './built-in.ts';

const variance: Operator<number, Spread, number> = {
  ...moments,
  lower: (spread) => Math.max(0, moments.lower(spread).variance),
};

const sums = aggregateOf(sum);
const highs = aggregateOf(max);
const lows = aggregateOf(min);
const ages = aggregateOf(ageOfMax);
const variances = aggregateOf(variance);
const spreads = aggregateOf(moments);
const ramps = aggregateOf(weightedMean);
const trends = aggregateOf(regression);
const correlations = aggregateOf(correlation, true);

const or = (value: number, fallback: number): number => (value - value === 0 ? value : fallback);

function sumOf(window: Window, bar: number, source: number, length: number): number {
  return addUnlessNa(window, bar, source, length) ? sums()(window, length) : NaN;
}

function varianceOf(
  window: Window,
  bar: number,
  source: number,
  length: number,
  isBiased: number,
): number {
  if (!addUnlessNa(window, bar, source, length)) return NaN;
  const biased = variances()(window, length);
  return isBiased ? biased : (biased * length) / (length - 1);
}

function bands(
  window: Window,
  bar: number,
  source: number,
  length: number,
  width: number,
): number[] {
  if (!addUnlessNa(window, bar, source, length)) return [NaN, NaN, NaN];
  const { mean, variance: squared } = spreads()(window, length);
  const distance = width * Math.sqrt(Math.max(0, squared));
  return [mean, mean + distance, mean - distance];
}

function ageOf(window: Window, bar: number, source: number, length: number): number {
  return add(window, bar, or(source, -Infinity), length) ? 0 - ages()(window, length) : NaN;
}

/** The window as an array, the oldest first, for the few functions that no aggregate can give. */
function listOf(window: Window, length: number): number[] {
  return Array.from({ length }, (_, n) => ago(window, length - 1 - n));
}

/** It looks outwards from the candidate, so that most bars are ruled out by their neighbours. */
function pivot(
  window: Window,
  bar: number,
  source: number,
  left: number,
  right: number,
  sign: number,
): number {
  checkLength(Math.min(left, right), 0);
  if (!add(window, bar, source, left + right + 1)) return NaN;
  const candidate = sign * ago(window, right);
  for (let distance = 1; distance <= left || distance <= right; distance++) {
    if (distance <= right && !(sign * ago(window, right - distance) < candidate)) return NaN;
    if (distance <= left && !(sign * ago(window, right + distance) <= candidate)) return NaN;
  }
  return sign * candidate;
}

function alma(
  window: Window,
  bar: number,
  source: number,
  length: number,
  offset: number,
  sigma: number,
  floors: number,
): number {
  if (!add(window, bar, source, length)) return NaN;
  const peak = floors ? Math.floor(offset * (length - 1)) : offset * (length - 1);
  const spread = 2 * (length / sigma) ** 2;
  let [total, weights] = [0, 0];
  for (let n = 0; n < length; n++) {
    const weight = Math.exp(-((n - peak) ** 2) / spread);
    weights += weight;
    total += weight * ago(window, length - 1 - n);
  }
  return total / weights;
}

function meanDeviation(window: Window, bar: number, source: number, length: number): number {
  const mean = sumOf(window, bar, source, length) / length;
  if (Number.isNaN(mean)) return NaN;
  let total = 0;
  for (let back = 0; back < length; back++) total += Math.abs(ago(window, back) - mean);
  return total / length;
}

function rankCorrelation(window: Window, bar: number, source: number, length: number): number {
  if (!addUnlessNa(window, bar, source, length)) return NaN;
  const values = listOf(window, length);
  const sorted = values.toSorted((a, b) => a - b);
  const pairs = values.map((value, n) =>
    correlation.lift([n, (sorted.indexOf(value) + sorted.lastIndexOf(value)) / 2]),
  );
  return 100 * correlation.lower(pairs.reduce((a, b) => correlation.combine(a, b)));
}

const windowed = (
  signature: string,
  help: string,
  apply: (window: Window, bar: number, ...args: number[]) => number,
): BuiltIn => stateful(signature, help, createWindow, apply);

function extremes(word: 'high' | 'low', sign: number, aggregate: typeof highs): BuiltIn[] {
  const [most, name] = [`${word}est`, `ta.${word}est`];
  const pivotHelp = `The ${word} of a pivot, once the bars to its right have passed; else na.`;
  return [
    windowed(
      `${name}(float source, int length) float`,
      `The ${most} of the last values.`,
      (window, bar, source, length) =>
        add(window, bar, or(source, -sign * Infinity), length)
          ? or(aggregate()(window, length), NaN)
          : NaN,
    ),
    composed(
      `${name}(int length) float`,
      `The ${most} ${word} of the last bars.`,
      `${name}(${word}, length)`,
    ),
    windowed(
      `${name}bars(float source, int length) int`,
      `The offset of the ${most} value: 0 or less.`,
      (window, bar, source, length) => ageOf(window, bar, sign * source, length),
    ),
    composed(
      `${name}bars(int length) int`,
      `The offset of the ${most} ${word}: 0 or less.`,
      `${name}bars(${word}, length)`,
    ),
    windowed(
      `ta.pivot${word}(float source, int leftbars, int rightbars) float`,
      pivotHelp,
      (window, bar, source, left, right) => pivot(window, bar, source, left, right, sign),
    ),
    composed(
      `ta.pivot${word}(int leftbars, int rightbars) float`,
      pivotHelp,
      `ta.pivot${word}(${word}, leftbars, rightbars)`,
    ),
  ];
}

export const TA_WINDOWS: readonly BuiltIn[] = [
  ...extremes('high', 1, highs),
  ...extremes('low', -1, lows),
  windowed('math.sum(float source, int length) float', 'The sum of the last values.', sumOf),
  windowed(
    'ta.sma(float source, int length) float',
    'Simple moving average.',
    (window, bar, source, length) => sumOf(window, bar, source, length) / length,
  ),
  windowed(
    'ta.wma(float source, int length) float',
    'Weighted moving average, the newest value heaviest.',
    (window, bar, source, length) => {
      // Once it has begun, a hole takes the value before it.
      const before = window.bar === bar ? window.countBefore : window.count;
      const filled = or(source, before > 0 ? ago(window, window.count - before) : NaN);
      return addUnlessNa(window, bar, filled, length)
        ? ramps()(window, length) + (source - source)
        : NaN;
    },
  ),
  windowed(
    'ta.variance(float source, int length, bool biased = true) float',
    'Variance of the last values.',
    varianceOf,
  ),
  windowed(
    'ta.stdev(float source, int length, bool biased = true) float',
    'Standard deviation of the last values.',
    (window, bar, source, length, isBiased) =>
      Math.sqrt(varianceOf(window, bar, source, length, isBiased)),
  ),
  stateful(
    'ta.bb(float series, int length, float mult) [float, float, float]',
    'Bollinger Bands: middle, upper and lower.',
    createWindow,
    bands,
  ),
  windowed(
    'ta.dev(float source, int length) float',
    'Mean distance of the last values from their mean.',
    meanDeviation,
  ),
  windowed(
    'ta.linreg(float source, int length, int offset) float',
    'The least-squares line, so many bars before its end.',
    (window, bar, source, length, offset) => {
      if (!add(window, bar, source, length)) return NaN;
      const { value, slope } = trends()(window, length);
      return offset === 0 ? value : value - slope * offset;
    },
  ),
  stateful(
    'ta.correlation(float source1, float source2, int length) float',
    "Pearson's correlation of two series.",
    (lengthVaries) => [createWindow(lengthVaries), createWindow(lengthVaries)],
    ([xs, ys], bar, x: number, y: number, length: number) => {
      addUnlessNa(xs, bar, x + (y - y), length);
      return addUnlessNa(ys, bar, y + (x - x), length) ? correlations()(xs, length, ys) : NaN;
    },
  ),
  windowed(
    'ta.alma(float series, int length, float offset, float sigma, bool floor = false) float',
    'Arnaud Legoux moving average.',
    alma,
  ),
  windowed(
    'ta.median(float source, int length) float',
    'The median of the last values.',
    (window, bar, source, length) =>
      addUnlessNa(window, bar, source, length)
        ? interpolatedPercentile(ranksOf(window, length), 50)
        : NaN,
  ),
  windowed(
    'ta.percentile_linear_interpolation(float source, int length, float percentage) float',
    'A percentile, between the two nearest values.',
    (window, bar, source, length, percentage) =>
      add(window, bar, source, length)
        ? interpolatedPercentile(ranksOf(window, length), percentage)
        : NaN,
  ),
  windowed(
    'ta.percentile_nearest_rank(float source, int length, float percentage) float',
    'A percentile, as one of the values.',
    (window, bar, source, length, percentage) =>
      add(window, bar, source, length)
        ? nearestRankPercentile(ranksOf(window, length), percentage)
        : NaN,
  ),
  windowed(
    'ta.percentrank(float source, int length) float',
    'The percentage of earlier values that are at or below this one.',
    (window, bar, source, length) => {
      checkLength(length);
      if (!add(window, bar, source, length + 1) || source - source !== 0) return NaN;
      return (100 * (ranksOf(window, length + 1).countUpTo(source) - 1)) / length;
    },
  ),
  windowed(
    'ta.mode(float source, int length) float',
    'The commonest of the last values.',
    (window, bar, source, length) =>
      addUnlessNa(window, bar, source, length) ? modeOf(listOf(window, length)) : NaN,
  ),
  windowed(
    'ta.rci(float source, int length) float',
    'Rank correlation index, from -100 to 100.',
    rankCorrelation,
  ),
];
