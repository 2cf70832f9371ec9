import { type Bars, FIELDS } from '../bars/bars.ts';
import { packBars } from '../bars/packed.ts';
import { syntheticBars } from '../bars/synthetic.ts';
import { messageOf } from '../errors.ts';
import { type DataSource, symbolOf } from './data-source.ts';
import { checkFileSize, readBars, readBarStream } from './read-bars.ts';
import { loadFile, storeFile } from './stored-files.ts';

/** Told the share of the work that is done, from 0 to 1. */
type Progress = (share: number) => unknown;

const READ_BYTES = 2 ** 20;

/** What lives in the data worker: reading, storing and generating bars. */
export class DataService {
  /** Files that the browser would not store. They last until the page is closed. */
  readonly #unstored = new Map<string, Blob>();

  async importFile(
    file: File,
    progress: Progress,
  ): Promise<{ source: DataSource; notes: string[] }> {
    checkFileSize(file.size);
    const { bars, notes } = await readBarStream(piecesOf(file, progress));
    const name = symbolOf(file.name);
    const id = `${fingerprint(bars)} ${name}`;
    const packed = packBars(bars);
    try {
      await storeFile({ id, name, count: bars.time.length, openedAt: Date.now() }, packed);
    } catch (error) {
      this.#unstored.set(id, packed);
      notes.push(
        `The browser would not store it, so it will be gone after a reload. ${messageOf(error)}`,
      );
    }
    return { source: { kind: 'file', id, name }, notes };
  }

  async fetchBars(source: DataSource, sampleUrl: string): Promise<Blob> {
    if (source.kind === 'synthetic') return packBars(syntheticBars(source.bars, source.seed));
    if (source.kind === 'sample') {
      const response = await fetch(sampleUrl);
      if (!response.ok) throw new Error(`The server answered ${response.status}.`);
      return packBars((await readBars(new Uint8Array(await response.arrayBuffer()))).bars);
    }
    const packed = this.#unstored.get(source.id) ?? (await loadFile(source.id));
    if (!packed) throw new Error('It is no longer stored in this browser. Open the file again.');
    return packed;
  }
}

async function* piecesOf(file: File, progress: Progress): AsyncGenerator<Uint8Array> {
  for (let offset = 0; offset < file.size; offset += READ_BYTES) {
    progress(offset / file.size);
    yield new Uint8Array(await file.slice(offset, offset + READ_BYTES).arrayBuffer());
  }
}

/** The same for the same bars, so that opening a file twice stores it once. */
function fingerprint(bars: Bars): string {
  const hashes = FIELDS.map((field) => {
    const { buffer, byteOffset, length } = bars[field];
    let hash = length;
    for (const word of new Int32Array(buffer, byteOffset, 2 * length)) {
      hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x2c1b3c6d);
    }
    return (hash >>> 0).toString(36);
  });
  return hashes.join('');
}
