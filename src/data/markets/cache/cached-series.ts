import { type Bar, type Bars, byField, FIELDS } from '../../../core/bars/bars.ts';
import { concatenate, mapColumns } from '../../../core/bars/dataset.ts';
import { barsIn } from '../../../core/bars/packed.ts';
import { orderRows } from '../../files/order.ts';
import { endOf, overlaps, type Range, uncovered } from './ranges.ts';
import type { Shelf } from './shelf.ts';

/** A run of this many small segments, as a live chart leaves them, is made into one. */
const CRUMBS = 24;
const CRUMB_BARS = 200;

export function columnsOf(bars: readonly Bar[]): Bars {
  return byField((field) => Float64Array.from(bars, (bar) => bar[field]));
}

/** The bars of some parts that lie in a range, in order. Of two with one time, the later part's is kept. */
export function merged(parts: readonly Bars[], [from, to]: Range): Bars {
  const all = concatenate([columnsOf([]), ...parts].map((bars) => ({ bars, extras: [] })));
  const ordered = orderRows(all, false);
  const { time } = ordered.bars;
  return mapColumns(ordered, (column) =>
    column.filter((_, row) => time[row] >= from && time[row] < to),
  ).bars;
}

/** One market and interval on a shelf. A shelf that fails costs requests, and never bars. */
export class CachedSeries {
  /** What went wrong with the shelf, if anything did. */
  fault: unknown;
  readonly #shelf: Shelf;
  readonly #name: string;

  constructor(shelf: Shelf, name: string) {
    this.#shelf = shelf;
    this.#name = name;
  }

  ranges(): Promise<Range[]> {
    return this.#guarded(this.#shelf.ranges(this.#name), []);
  }

  /** What it has of a range, what it lacks, and where all that it has ends. */
  async read(wanted: Range): Promise<{ parts: Bars[]; missing: Range[]; end: number }> {
    const segments: { range: Range; bars: Bars }[] = [];
    const ranges = await this.ranges();
    for (const range of ranges) {
      if (!overlaps(range, wanted)) continue;
      const rows = await this.#guarded(this.#shelf.get(this.#name, range), undefined);
      if (rows && rows.length % FIELDS.length === 0) segments.push({ range, bars: barsIn(rows) });
    }
    await this.#compact(segments.toSorted((a, b) => a.range[0] - b.range[0]));
    return {
      parts: segments.map(({ bars }) => bars),
      missing: uncovered(
        wanted,
        segments.map(({ range }) => range),
      ),
      end: endOf(ranges),
    };
  }

  /** Records that these are all the bars of a range. Returns whether that worked. */
  write(range: Range, parts: readonly Bars[]): Promise<boolean> {
    const bars = merged(parts, range);
    const rows = new Float64Array(FIELDS.length * bars.time.length);
    FIELDS.forEach((field, n) => rows.set(bars[field], n * bars.time.length));
    return this.#guarded(
      this.#shelf.put(this.#name, range, rows).then(() => true),
      false,
    );
  }

  async #compact(segments: readonly { range: Range; bars: Bars }[]): Promise<void> {
    const runs: (typeof segments)[number][][] = [];
    for (const segment of segments.filter(({ bars }) => bars.time.length < CRUMB_BARS)) {
      const run = runs.at(-1);
      if (run && segment.range[0] === run.at(-1)!.range[1]) run.push(segment);
      else runs.push([segment]);
    }
    for (const run of runs.filter(({ length }) => length >= CRUMBS)) {
      if (
        !(await this.write(
          [run[0].range[0], run.at(-1)!.range[1]],
          run.map(({ bars }) => bars),
        ))
      )
        return;
      for (const { range } of run)
        await this.#guarded(this.#shelf.delete(this.#name, range), undefined);
    }
  }

  #guarded<Result>(work: Promise<Result>, otherwise: Result): Promise<Result> {
    return work.catch((error: unknown) => ((this.fault = error), otherwise));
  }
}
