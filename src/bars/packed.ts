/*
 * Bars as one Blob: the six columns, one after another, as little-endian doubles.
 *
 * A Blob is passed and stored by reference, so a history goes from the data worker or the disk to
 * the engine without being copied on the way, and without entering the page's heap.
 */
import { type Bars, byField, checkBarCount, FIELDS } from './bars.ts';
import type { Dataset, Extra } from './dataset.ts';

export interface Packed {
  readonly bars: Blob;
  readonly extras: readonly Extra<Blob>[];
}

const blobOf = (columns: readonly Float64Array[]): Blob =>
  new Blob(columns as Float64Array<ArrayBuffer>[]);

export function packBars(bars: Bars): Blob {
  return blobOf(FIELDS.map((field) => bars[field]));
}

export function pack({ bars, extras }: Dataset): Packed {
  return {
    bars: packBars(bars),
    extras: extras.map((extra) => ({ ...extra, values: blobOf([extra.values]) })),
  };
}

/** The last bars of packed ones, with nothing read or copied. */
export function lastBars({ bars, extras }: Packed, count: number): Packed {
  const column = bars.size / FIELDS.length;
  const kept = Math.min(column, count * Float64Array.BYTES_PER_ELEMENT);
  return {
    bars: new Blob(FIELDS.map((_, n) => bars.slice((n + 1) * column - kept, (n + 1) * column))),
    extras: extras.map((extra) => ({ ...extra, values: extra.values.slice(column - kept) })),
  };
}

export async function unpackBars(packed: Blob): Promise<Bars> {
  const count = packed.size / Float64Array.BYTES_PER_ELEMENT / FIELDS.length;
  checkBarCount(count);
  const all = new Float64Array(await packed.arrayBuffer());
  return byField((field) => all.subarray(FIELDS.indexOf(field) * count).subarray(0, count));
}

export async function unpack({ bars, extras }: Packed): Promise<Dataset> {
  const read = async (extra: Extra<Blob>): Promise<Extra> => ({
    ...extra,
    values: new Float64Array(await extra.values.arrayBuffer()),
  });
  return { bars: await unpackBars(bars), extras: await Promise.all(extras.map(read)) };
}
