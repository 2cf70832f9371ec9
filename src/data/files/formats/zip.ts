import {
  BlobReader,
  type FileEntry,
  TextWriter,
  ZipReader,
} from '@zip.js/zip.js/lib/zip-core-custom.js';
import { symbolOf } from '../../data-source.ts';
import { checkFileSize, checkWholeSize, NotPrices } from '../faults.ts';
import { damaged, type Input, type Pieces, unpacked } from './bytes.ts';

const KIND = 'zip archive';
/** What archivers add of their own accord. */
const LITTER = /(^|\/)(__MACOSX\/|\.|Thumbs\.db$)/;

/** The files in an archive, or its settings if it is a workbook. */
export async function unzip(blob: Blob, archive: Input): Promise<Input[] | string> {
  const reader = new ZipReader(new BlobReader(blob), { useWebWorkers: false });
  const entries = await reader.getEntries().catch((cause: unknown) => {
    throw damaged(KIND, cause);
  });
  const files = entries.filter((entry): entry is FileEntry => !entry.directory);
  const has = (name: string): boolean => files.some(({ filename }) => filename === name);
  const total = files.reduce((sum, { uncompressedSize }) => sum + uncompressedSize, 0);
  const settings = files.find(({ filename }) => filename === 'xl/workbook.xml');
  if (settings) {
    checkWholeSize(total);
    return settings.getData(new TextWriter()).catch((cause: unknown) => {
      throw damaged('workbook', cause);
    });
  }
  checkFileSize(total);
  if (has('[Content_Types].xml') || has('mimetype'))
    throw new NotPrices('This kind of document cannot be read. Save it as .xlsx or CSV.');
  if (files.some(({ encrypted }) => encrypted))
    throw new Error('This archive has a password. Unpack it, and open the files themselves.');

  let done = 0;
  async function* read(entry: FileEntry): Pieces {
    let fail!: (reason: unknown) => void;
    const pipe = new TransformStream<Uint8Array, Uint8Array>({
      start: (controller) => void (fail = (reason): void => controller.error(reason)),
    });
    // The stream stays open until the checksum is known to be right.
    entry
      .getData(pipe.writable, { checkSignature: true, preventClose: true })
      .then(() => pipe.writable.close())
      .catch(fail);
    for await (const piece of unpacked(pipe.readable, KIND)) {
      checkFileSize((done += piece.length));
      archive.progress(done / total);
      yield piece;
    }
  }
  const wanted = files.filter(({ filename }) => !LITTER.test(filename));
  if (wanted.length === 0) throw new NotPrices('The archive is empty.');
  return wanted.map((entry) => {
    const path = entry.filename.split(/[/\\]/);
    return {
      name: path.at(-1)!,
      folders: [...(archive.folders ?? []), symbolOf(archive.name), ...path.slice(0, -1)],
      pieces: read(entry),
      progress: () => {},
    };
  });
}
