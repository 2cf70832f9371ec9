/* Unpacks many short histories. One read into memory that is used again takes under half the time of a read for each. */
import type { Dataset } from './dataset.ts';
import { barsIn, type Packed, unpack } from './packed.ts';

const BUFFER_BYTES = 2 ** 23;
const spare: ArrayBuffer[] = [];

async function readInto(buffer: ArrayBuffer, blob: Blob): Promise<ArrayBuffer> {
  const reader = blob.stream().getReader({ mode: 'byob' });
  let [held, filled] = [buffer, 0];
  while (filled < blob.size) {
    const { value, done } = await reader.read(new Uint8Array(held, filled, blob.size - filled));
    if (done) throw new Error('The bars ended early.');
    [held, filled] = [value.buffer, filled + value.length];
  }
  return held;
}

/** Each one's bars, which hold only until the next is asked for, or why they cannot be read. */
export async function* unpackEach(all: readonly Packed[]): AsyncGenerator<Dataset | Error> {
  const joined = new Blob(all.map(({ bars }) => bars));
  // Not every browser can read a Blob in this way.
  const buffer =
    joined.size <= BUFFER_BYTES &&
    (await readInto(spare.pop() ?? new ArrayBuffer(BUFFER_BYTES), joined).catch(() => undefined));
  let start = 0;
  for (const packed of all) {
    const { size } = packed.bars;
    yield buffer && packed.extras.length === 0 && !packed.earlier
      ? {
          bars: barsIn(new Float64Array(buffer, start, size / Float64Array.BYTES_PER_ELEMENT)),
          extras: [],
          facts: packed.facts,
        }
      : await unpack(packed).catch((error: Error) => error);
    start += size;
  }
  if (buffer) spare.push(buffer);
}
