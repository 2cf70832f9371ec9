/* Finds a column of symbols that no heading names: one whose values tell the bars of one time apart. */
import { firstOutOfOrder } from '../../../core/bars/bars.ts';
import { type Labels, MAX_SYMBOLS, type TextColumn } from '../columns/text-column.ts';

/** With fewer rows, two revisions of a bar could lie far apart by chance. */
const TELLING_ROWS = 8;
/** How many times further apart two markets' prices are than one market's from bar to bar. */
const APART = 3;

export interface Candidates {
  readonly texts: ReadonlyMap<number, TextColumn>;
  /** Columns of numbers that have no other use. */
  readonly numbers: ReadonlyMap<number, Float64Array>;
}

export function findSymbols(
  { texts, numbers }: Candidates,
  time: Float64Array,
  close: Float64Array | undefined,
): { column: number; labels: Labels } | undefined {
  const isFew = (count: number): boolean => count >= 2 && count <= time.length / 2;
  let doTimesRepeat: boolean | undefined;
  const tellsApart = (labels: Labels): boolean =>
    (doTimesRepeat ??= repeatsOften(time)) && hasOneRowEach(labels, time);

  for (const [column, text] of texts) {
    if (text.isOverfull || !isFew(text.counts.length)) continue;
    const labels = text.finish();
    if (tellsApart(labels)) return { column, labels };
  }
  if (!close || time.length < TELLING_ROWS || firstOutOfOrder(time) < 0) return undefined;
  for (const [column, values] of numbers) {
    const labels = labelsOf(values);
    if (
      labels &&
      isFew(labels.names.length) &&
      tellsApart(labels) &&
      areMarkets(labels, time, close)
    )
      return { column, labels };
  }
  return undefined;
}

function repeatsOften(time: Float64Array): boolean {
  const sorted = time.toSorted();
  return sorted.filter((start, row) => start === sorted[row - 1]).length >= time.length / 4;
}

function hasOneRowEach({ names, codes }: Labels, time: Float64Array): boolean {
  const latest = new Float64Array(names.length).fill(NaN);
  return codes.every((code, row) => latest[code] !== (latest[code] = time[row]));
}

/** Whole numbers as names, unless there are too many. */
function labelsOf(values: Float64Array): Labels | undefined {
  const known = new Map<number, number>();
  for (const value of values) {
    if (!Number.isSafeInteger(value) || known.size > MAX_SYMBOLS) return undefined;
    if (!known.has(value)) known.set(value, known.size);
  }
  return {
    names: Array.from(known.keys(), String),
    codes: values.map((value) => known.get(value)!),
  };
}

/** A number may count a bar's revisions instead. Those are nearer to each other than to the next bar. */
function areMarkets({ names, codes }: Labels, time: Float64Array, close: Float64Array): boolean {
  const [across, along] = [0, 1].map(() => ({ sum: 0, count: 0 }));
  const add = (gaps: typeof across, gap: number): void => {
    if (Number.isNaN(gap)) return;
    gaps.sum += Math.abs(gap);
    gaps.count++;
  };
  const ofTime = new Map<number, number>();
  const ofName = new Float64Array(names.length).fill(NaN);
  for (const [row, price] of close.entries()) {
    add(across, price - (ofTime.get(time[row]) ?? NaN));
    add(along, price - ofName[codes[row]]);
    ofTime.set(time[row], (ofName[codes[row]] = price));
  }
  return across.sum / across.count > (APART * along.sum) / along.count;
}
