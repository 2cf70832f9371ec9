/*
 * Bars as one Blob: the six columns, one after another, as little-endian doubles.
 *
 * A Blob is passed and stored by reference, so a history goes from the data worker or the disk to
 * the engine without being copied on the way, and without entering the page's heap.
 */
import { type Bars, byField, checkBarCount, FIELDS } from './bars.ts';
import type { Dataset, Earlier, Extra, Facts } from './dataset.ts';

export interface Packed {
  readonly bars: Blob;
  readonly extras: readonly Extra<Blob>[];
  readonly facts?: Facts;
  readonly earlier?: Earlier<Blob>;
}

const BYTES = Float64Array.BYTES_PER_ELEMENT;

const blobOf = (columns: readonly Float64Array[]): Blob =>
  new Blob(columns as Float64Array<ArrayBuffer>[]);

export function packBars(bars: Bars): Blob {
  return blobOf(FIELDS.map((field) => bars[field]));
}

export function pack({ bars, extras, facts, earlier }: Dataset): Packed {
  return {
    facts,
    earlier: earlier && packEarlier(earlier),
    bars: packBars(bars),
    extras: extras.map((extra) => ({ ...extra, values: blobOf([extra.values]) })),
  };
}

export function countOf({ bars }: Packed): number {
  return bars.size / BYTES / FIELDS.length;
}

/** The bars from one index up to another, with nothing read or copied. */
export function barsBetween(packed: Packed, from: number, to: number): Packed {
  const count = countOf(packed);
  const part = (blob: Blob, column: number): Blob =>
    blob.slice(BYTES * (column * count + from), BYTES * (column * count + to));
  return {
    facts: packed.facts,
    bars: new Blob(FIELDS.map((_, column) => part(packed.bars, column))),
    extras: packed.extras.map((extra) => ({ ...extra, values: part(extra.values, 0) })),
  };
}

export function lastBars(packed: Packed, count: number): Packed {
  return barsBetween(packed, Math.max(0, countOf(packed) - count), countOf(packed));
}

/** The times of the bars from one index up to another. Nothing else is read. */
export async function timesOf(
  packed: Packed,
  from: number = 0,
  to: number = Infinity,
): Promise<Float64Array> {
  const end = Math.min(to, countOf(packed));
  return new Float64Array(await packed.bars.slice(BYTES * from, BYTES * end).arrayBuffer());
}

/** How many bars at the start have times for which something holds. Only a few of the times are read. */
export async function countWhile(
  packed: Packed,
  holds: (time: number) => boolean,
): Promise<number> {
  let [low, high] = [0, countOf(packed)];
  while (low < high) {
    const middle = (low + high) >>> 1;
    const [time] = await timesOf(packed, middle, middle + 1);
    if (holds(time)) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** How many of the bars start at or before a time. */
export function countUpTo(packed: Packed, time: number): Promise<number> {
  return countWhile(packed, (start) => start <= time);
}

export async function unpackBars(packed: Blob): Promise<Bars> {
  checkBarCount(packed.size / BYTES / FIELDS.length);
  return barsIn(new Float64Array(await packed.arrayBuffer()));
}

/** Views of the numbers of packed bars. */
export function barsIn(all: Float64Array): Bars {
  const count = all.length / FIELDS.length;
  return byField((field) => all.subarray(FIELDS.indexOf(field) * count).subarray(0, count));
}

export async function unpack({ bars, extras, facts, earlier }: Packed): Promise<Dataset> {
  const read = async (extra: Extra<Blob>): Promise<Extra> => ({
    ...extra,
    values: new Float64Array(await extra.values.arrayBuffer()),
  });
  return {
    bars: await unpackBars(bars),
    extras: await Promise.all(extras.map(read)),
    facts,
    earlier: earlier && (await unpackEarlier(earlier)),
  };
}

export function packEarlier({ until, byInterval }: Earlier): Earlier<Blob> {
  const entries = Object.entries(byInterval).map(([text, bars]) => [text, packBars(bars)] as const);
  return { until, byInterval: Object.fromEntries(entries) };
}

export async function unpackEarlier({ until, byInterval }: Earlier<Blob>): Promise<Earlier> {
  const entries = Object.entries(byInterval).map(
    async ([text, blob]) => [text, await unpackBars(blob)] as const,
  );
  return { until, byInterval: Object.fromEntries(await Promise.all(entries)) };
}
