import { releaseProxy, wrap } from 'comlink';
import { type Bars, type BarSink, byField, FIELDS } from '../bars/bars.ts';
import { syntheticBars } from '../bars/synthetic.ts';
import { messageOf } from '../errors.ts';
import type { DataSource } from './data-source.ts';
import { checkFileSize, readBars, readBarStream } from './read-bars.ts';
import { loadFile, storeFile } from './stored-files.ts';

/** Told the share of the work that is done, from 0 to 1. */
type Progress = (share: number) => unknown;

/** Messages into the sandbox are copied on the page's thread. Pieces of 1.5 MB never block it. */
const PIECE_BARS = 32_768;
const READ_BYTES = 2 ** 20;

/** What lives in the data worker: reading, storing and generating bars. */
export class DataService {
  /** Files that the browser would not store. They last until the page is closed. */
  readonly #unstored = new Map<string, Bars>();

  async importFile(
    file: File,
    progress: Progress,
  ): Promise<{ source: DataSource; notes: string[] }> {
    checkFileSize(file.size);
    const { bars, notes } = await readBarStream(piecesOf(file, progress));
    const name = file.name.replace(/(?<=.)\.[^.]*$/, '');
    const id = `${fingerprint(bars)} ${name}`;
    try {
      await storeFile({ id, name, count: bars.time.length, openedAt: Date.now() }, bars);
    } catch (error) {
      this.#unstored.set(id, bars);
      notes.push(
        `The browser would not store it, so it will be gone after a reload. ${messageOf(error)}`,
      );
    }
    return { source: { kind: 'file', id, name }, notes };
  }

  /** Sends a source's bars to the `BarSink` on the port. They never pass through the page's heap. */
  async send(
    source: DataSource,
    sampleUrl: string,
    port: MessagePort,
    progress: Progress,
  ): Promise<void> {
    const bars = await this.#barsOf(source, sampleUrl);
    const count = bars.time.length;
    const sink = wrap<BarSink>(port);
    await sink.begin(count);
    for (let offset = 0; offset < count; offset += PIECE_BARS) {
      await sink.write(
        offset,
        byField((field) => bars[field].slice(offset, offset + PIECE_BARS)),
      );
      progress(offset / count);
    }
    sink[releaseProxy]();
  }

  async #barsOf(source: DataSource, sampleUrl: string): Promise<Bars> {
    if (source.kind === 'synthetic') return syntheticBars(source.bars, source.seed);
    if (source.kind === 'sample') {
      const response = await fetch(sampleUrl);
      if (!response.ok) throw new Error(`The server answered ${response.status}.`);
      return (await readBars(new Uint8Array(await response.arrayBuffer()))).bars;
    }
    const bars = this.#unstored.get(source.id) ?? (await loadFile(source.id));
    if (!bars) throw new Error('It is no longer stored in this browser. Open the file again.');
    return bars;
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
