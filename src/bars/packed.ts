/*
 * Bars as one Blob: the six columns, one after another, as little-endian doubles.
 *
 * A Blob is passed and stored by reference, so a history goes from the data worker or the disk to
 * the engine without being copied on the way, and without entering the page's heap.
 */
import { type Bars, byField, checkBarCount, FIELDS } from './bars.ts';

export function packBars(bars: Bars): Blob {
  return new Blob(FIELDS.map((field) => bars[field] as Float64Array<ArrayBuffer>));
}

/** The last bars of packed ones, with nothing read or copied. */
export function lastBars(packed: Blob, count: number): Blob {
  const column = packed.size / FIELDS.length;
  const kept = Math.min(column, count * Float64Array.BYTES_PER_ELEMENT);
  return new Blob(FIELDS.map((_, n) => packed.slice((n + 1) * column - kept, (n + 1) * column)));
}

export async function unpackBars(packed: Blob): Promise<Bars> {
  const count = packed.size / Float64Array.BYTES_PER_ELEMENT / FIELDS.length;
  checkBarCount(count);
  const all = new Float64Array(await packed.arrayBuffer());
  return byField((field) => all.subarray(FIELDS.indexOf(field) * count).subarray(0, count));
}
