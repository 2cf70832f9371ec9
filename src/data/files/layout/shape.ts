/* Tells from the values what the headings leave open: which numbers are the prices and the volume. */
import { Ambiguity, NotPrices } from '../faults.ts';
import type { Role } from '../options.ts';
import { quote } from '../table.ts';
import { type Heading, isDerived, isPartial, means } from './heading.ts';
import { listOf, PRICES } from './roles.ts';

/** A table's numbers, by column. */
export interface Numbers {
  readonly headings: readonly Heading[];
  readonly time: Float64Array;
  readonly columns: ReadonlyMap<number, Float64Array>;
}

/** The share of rows that must fit a pattern. The rest may be bad prints. */
const MOST = 0.9;
/** With fewer rows, chance could put the close before the open. */
const TELLING_ROWS = 8;

function holds(count: number, test: (row: number) => boolean | undefined): boolean {
  let [yes, all] = [0, 0];
  for (let row = 0; row < count; row++) {
    const answer = test(row);
    if (answer !== undefined) all++;
    if (answer) yes++;
  }
  return all > 0 && yes >= MOST * all;
}

/** Fills in the prices and the volume of a table whose headings name no close. */
export function findPrices(numbers: Numbers, roles: Role[]): void {
  const { headings, columns } = numbers;
  const filled = [...columns.keys()].filter(
    (column) => !columns.get(column)!.every(Number.isNaN) && !isCounter(numbers, column),
  );
  const mayBePrice = (column: number): boolean =>
    headings[column].term === undefined || means(headings[column], ...PRICES);
  const isFree = (column: number): boolean => roles[column] === 'extra';
  const isHeaded = headings.some(({ text }) => text !== '');

  // A number ahead of the date is more often the bars' length than their open.
  const isAhead = ([first]: readonly number[]): boolean => first < roles.indexOf('time');
  const candles = filled
    .map((_, start) => filled.slice(start, start + 4))
    .filter((four) => four.length === 4 && four.every(mayBePrice))
    .toSorted((a, b) => +isAhead(a) - +isAhead(b))
    .map((four) => asCandles(numbers, four))
    .filter((four) => !four || !isHeaded || !four.every(isFree) || isOneMarket(numbers, four))
    .find((found) => found?.every((column, n) => isFree(column) || roles[column] === PRICES[n]));
  const unknown = filled.filter((column) => isFree(column) && headings[column].term === undefined);
  const prices = candles ?? lonePrice(numbers, unknown, isHeaded && filled.length > 1);
  if (!prices) {
    const message = `There is no price column${listOf(headings)}.`;
    if (isHeaded || unknown.length === 0) throw new NotPrices(message);
    throw new Ambiguity(
      'columns',
      'The file has no headings, and it is unclear which column is the price.',
    );
  }
  for (const [n, column] of prices.entries()) roles[column] = candles ? PRICES[n] : 'close';
  if (roles.includes('volume')) return;

  const close = columns.get(prices.at(-1)!)!;
  const others = unknown.filter(
    (column) => !prices.includes(column) && !follows(columns.get(column)!, close),
  );
  const after = others.find((column) => column > Math.max(...prices));
  const volume = after ?? others.at(-1);
  if (volume !== undefined && !columns.get(volume)!.some((value) => value < 0))
    roles[volume] = 'volume';
}

/** Four columns as open, high, low and close, if two of them bound the others. */
function asCandles({ columns, time }: Numbers, four: readonly number[]): number[] | undefined {
  const values = four.map((column) => columns.get(column)!);
  const bounds = (n: number, pick: typeof Math.max): boolean =>
    holds(time.length, (row) => {
      const extreme = pick(values[0][row], values[1][row], values[2][row], values[3][row]);
      return Number.isNaN(extreme) ? undefined : values[n][row] === extreme;
    });
  // Where they tie, the usual places win.
  const high = [1, 2, 0, 3].find((n) => bounds(n, Math.max));
  const low = [2, 3, 1, 0].find((n) => n !== high && bounds(n, Math.min));
  if (high === undefined || low === undefined) return undefined;
  const isTight = holds(
    time.length,
    (row) => !(values[low][row] > 0) || values[high][row] < 10 * values[low][row],
  );
  if (!isTight) return undefined;

  const [first, second] = [0, 1, 2, 3].filter((n) => n !== high && n !== low);
  // A bar opens near the last one's close, and not near its open.
  const isSwapped =
    time.length >= TELLING_ROWS &&
    gapsBetween(values[first], values[second], time) <
      0.6 * gapsBetween(values[second], values[first], time);
  return (isSwapped ? [second, high, low, first] : [first, high, low, second]).map((n) => four[n]);
}

/** Four symbols side by side can bound each other too, but one does not open where another closed. */
function isOneMarket({ columns, time }: Numbers, four: readonly number[]): boolean {
  const [open, , , close] = four.map((column) => columns.get(column)!);
  const moves = gapsBetween(open, open, time) + gapsBetween(close, close, time);
  const slack = time.length < TELLING_ROWS ? 5 : 1;
  return moves === 0 || gapsBetween(close, open, time) <= slack * moves;
}

function gapsBetween(closes: Float64Array, opens: Float64Array, time: Float64Array): number {
  let sum = 0;
  for (let row = 1; row < time.length; row++) {
    const [earlier, later] = time[row] < time[row - 1] ? [row, row - 1] : [row - 1, row];
    sum += Math.abs(opens[later] - closes[earlier]) || 0;
  }
  return sum;
}

/** The only column, or among columns with no headings the one that is far steadier than the next. */
function lonePrice(
  { columns }: Numbers,
  candidates: readonly number[],
  hasNamedRivals: boolean,
): number[] | undefined {
  if (hasNamedRivals || candidates.length === 0) return undefined;
  const [first, second] = candidates
    .map((column) => ({ column, jitter: jitterOf(columns.get(column)!) }))
    .toSorted((a, b) => a.jitter - b.jitter);
  return !second || 5 * first.jitter < second.jitter ? [first.column] : undefined;
}

/** How much a column changes from row to row, for its size. */
function jitterOf(values: Float64Array): number {
  let [change, size] = [0, 0];
  for (let row = 1; row < values.length; row++) {
    change += Math.abs(values[row] - values[row - 1]) || 0;
    size += Math.abs(values[row]) || 0;
  }
  return size > 0 ? change / size : Infinity;
}

/** Whether a column moves with the close, as an average price or an adjusted close does. */
function follows(values: Float64Array, close: Float64Array): boolean {
  const ratios = values.map((value, row) => value / close[row]);
  return (
    values.length > 2 &&
    jitterOf(values) > 0 &&
    jitterOf(ratios) < 0.05 &&
    holds(values.length, (row) => !(ratios[row] > 1.5))
  );
}

/** Whether an unnamed column numbers the rows or the trades, or holds another time. */
export function isCounter({ headings, columns, time }: Numbers, column: number): boolean {
  const values = columns.get(column)!;
  if (!/^(Unnamed: \d+|id|index|)$/i.test(headings[column].text) || !values.every(Number.isInteger))
    return false;
  const sorted = values.toSorted();
  const [lowest, span] = [sorted[0], sorted.at(-1)! - sorted[0]];
  const isUnique = sorted.every((value, row) => value !== sorted[row - 1]);
  const isSecondTime = [1e-3, 1, 1e3].some((unit) =>
    holds(values.length, (row) => Math.abs(values[row] / unit / time[row] - 1) < 0.01),
  );
  const isRowNumber = span === values.length - 1 && (lowest <= 1 || column === 0);
  return (
    isSecondTime ||
    (isUnique &&
      values.length > 2 &&
      (isRowNumber || (lowest > 1e5 && span < 20 * values.length && span < lowest / 1e3)))
  );
}

/**
 * Settles the volume among several. One that is all zero gives way to a count of ticks, and one
 * that is the price times another gives way to that other.
 */
export function settleVolume(
  { headings, columns, time }: Numbers,
  roles: Role[],
  own: readonly number[],
): string[] {
  const [chosen, close] = (['volume', 'close'] as const).map((role) =>
    own.find((column) => roles[column] === role),
  );
  if (chosen === undefined || close === undefined) return [];
  const [volume, price] = [columns.get(chosen)!, columns.get(close)!];
  const isEmpty = !volume.some((value) => value > 0);
  const better = own.find((column) => {
    const [heading, values] = [headings[column], columns.get(column)];
    if (roles[column] !== 'extra' || !values || isDerived(heading) || isPartial(heading))
      return false;
    if (isEmpty)
      return (
        means(heading, 'ticks') && heading.qualifier === '' && values.some((value) => value > 0)
      );
    const isWorth = (row: number): boolean | undefined =>
      volume[row] > 0 ? Math.abs((values[row] * price[row]) / volume[row] - 1) < 0.3 : undefined;
    const isNamed = headings[chosen].qualifier !== '' && means(heading, 'volume');
    // At a price near 1, each is the worth of the other.
    const isNearOne = holds(time.length, (row) => Math.abs(price[row] - 1) < 0.5);
    return isNamed && !isNearOne && holds(time.length, isWorth);
  });
  if (better === undefined) return [];
  roles[better] = 'volume';
  roles[chosen] = isEmpty ? 'ignore' : 'extra';
  const [taken, left] = [better, chosen].map((column) => quote(headings[column].text));
  return isEmpty ? [`Took ${taken} as the volume, since ${left} has none.`] : [];
}
