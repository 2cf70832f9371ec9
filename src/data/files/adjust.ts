/*
 * Applies the adjusted close. Prices follow it through splits and dividends alike. Volume follows
 * splits alone, since a dividend leaves the number of shares as it was.
 */
import type { Bars } from '../../core/bars/bars.ts';
import type { PRICES } from './layout/roles.ts';

/** What a table says about its splits. Each column has all of its rows, of whatever symbol. */
export interface Adjustment {
  /** The adjusted close over the close as traded. */
  readonly factors: Float64Array;
  /** New shares for each old one, on a split's first day. Other days have 1, 0 or nothing. */
  readonly splits: Float64Array | undefined;
  readonly adjustedVolume: Float64Array | undefined;
}

/** Splits that a large dividend could pass for, so that only a close match counts. */
const RARE_SPLITS = [
  21 / 20,
  11 / 10,
  6 / 5,
  5 / 4,
  4 / 3,
  7 / 5,
  8 / 5,
  5 / 3,
  7 / 4,
  5 / 2,
  7 / 2,
];
/** The furthest that rounding may take a step from one of those, as a share of it. */
const CLOSE_MATCH = 0.002;
/** The share by which a vendor's own arithmetic may be off, however many decimals it writes. */
const VENDOR_ERROR = 0.0002;
const MOST_DECIMALS = 6;

/** Scales the prices in place, and returns each row's factor. */
export function adjustPrices(
  prices: Record<(typeof PRICES)[number], Float64Array>,
  adjusted: Float64Array | undefined,
): Float64Array {
  if (!adjusted) throw new Error('The file has no adjusted close to apply.');
  const factors = adjusted.map((value, row) => value / prices.close[row]);
  for (const column of new Set(Object.values(prices))) {
    // A price that equals the close stays equal to it, whatever the rounding.
    column.forEach((price, row) => {
      column[row] = price === prices.close[row] ? adjusted[row] : price * factors[row];
    });
  }
  return factors;
}

/**
 * The volume of one symbol's `rows`, in the shares of its last day. The table's prices are already
 * adjusted, and the rows may be in any order of time.
 */
export function splitAdjustedVolume(
  { time, close, volume }: Bars,
  { factors, splits, adjustedVolume }: Adjustment,
  rows: Uint32Array,
): Float64Array {
  const newestFirst = rows
    .map((_, place) => place)
    .toSorted((a, b) => time[rows[b]] - time[rows[a]] || b - a);
  const halfDigit = lastDigitOf(close, rows) / 2;
  const roundingOf = (row: number): number => -Math.log1p(-halfDigit / Math.abs(close[row]));

  const result = new Float64Array(rows.length);
  let multiple = 1;
  // The nearest later row that has a factor, and the splits listed from this row up to that one.
  let later: number | undefined;
  let listed = 1;
  for (const place of newestFirst) {
    const row = rows[place];
    if (factors[row] > 0 && factors[row] < Infinity) {
      if (later !== undefined) {
        const step = factors[later] / factors[row];
        multiple *= splits
          ? listedSplit(step, listed)
          : inferredSplit(step, roundingOf(row) + roundingOf(later) + VENDOR_ERROR);
      }
      [later, listed] = [row, 1];
    }
    if (splits && splits[row] > 0) listed *= splits[row];
    const given = adjustedVolume?.[row] ?? NaN;
    result[place] = Number.isNaN(given) ? volume[row] * multiple : given;
  }
  return result;
}

/**
 * A listed split counts only if the factor steps with it: Yahoo lists splits that its close and
 * volume already allow for. Some vendors write 4-for-1 as 0.25.
 */
function listedSplit(step: number, listed: number): number {
  return nearest(step, [1, listed, 1 / listed])!;
}

/**
 * The split behind a step in the factor, or 1. A split steps by a simple ratio, and a dividend steps
 * up by any amount. `error` is how far rounding may have moved the step's logarithm.
 */
function inferredSplit(step: number, error: number): number {
  if (!(Math.abs(Math.log(step)) > error)) return 1;
  const size = Math.max(step, 1 / step);
  const oriented = (ratio: number): number => (step > 1 ? ratio : 1 / ratio);
  const fitting = (ratios: number[], rounding: number, dividend: number): number[] =>
    ratios.map(oriented).filter((split) => {
      const excess = Math.log(step / split);
      return excess >= -rounding && excess <= rounding + dividend;
    });
  const whole = [Math.floor(size), Math.ceil(size)].filter((ratio) => ratio > 1);
  // The usual splits may share their day with a dividend, of up to 3% or 2% of the price.
  const candidates = [
    ...fitting(whole, error, 0.03),
    ...fitting([3 / 2], error, 0.02),
    ...fitting(RARE_SPLITS, Math.min(error, CLOSE_MATCH), 0),
  ];
  return nearest(step, candidates) ?? 1;
}

function nearest(step: number, ratios: readonly number[]): number | undefined {
  const distanceOf = (ratio: number): number => Math.abs(Math.log(step / ratio));
  return ratios.toSorted((a, b) => distanceOf(a) - distanceOf(b)).at(0);
}

/** What the last decimal of these prices is worth: 0.01 if all are whole cents, 0 if unrounded. */
function lastDigitOf(prices: Float64Array, rows: Uint32Array): number {
  for (let decimals = 0; decimals <= MOST_DECIMALS; decimals++) {
    const scale = 10 ** decimals;
    const isFiner = (row: number): boolean =>
      Math.abs(Math.round(prices[row] * scale) / scale - prices[row]) > 0;
    if (!rows.some(isFiner)) return 1 / scale;
  }
  return 0;
}
