import { createReadStream, openAsBlob } from 'node:fs';
import { stat } from 'node:fs/promises';
import { basename } from 'node:path';
import { Ambiguity, checkFileSize } from '../data/files/faults.ts';
import { blobOf } from '../data/files/formats/bytes.ts';
import type { ReadOptions } from '../data/files/options.ts';
import { type NamedBlob, readFiles, type Readings } from '../data/files/read-files.ts';
import { messageOf } from '../core/errors.ts';

const REMEDIES: Readonly<Record<Ambiguity['topic'], string>> = {
  dateOrder: 'Say which with --date-order dmy or --date-order mdy; ymd has the year first.',
  rows: 'Say which with --rows trades or --rows bars, or name the columns with --columns.',
  decimal: 'Say which with --decimal . or --decimal ,',
  columns: 'Name them with --columns, as in --columns time,ignore,close.',
};

/** Reads a file with `read`, which is told its size first. An error names the file. */
export async function fromFile<Result>(
  path: string,
  read: (bytes: number) => Promise<Result>,
): Promise<Result> {
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw new Error('This is a folder, not a file.');
    return await read(stats.size);
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Error(`${path}: ${isMissing ? 'There is no such file.' : messageOf(error)}`, {
      cause: error,
    });
  }
}

/** Every symbol in some price files. */
export async function readPriceFiles(
  paths: readonly string[],
  options: ReadOptions,
): Promise<Readings> {
  const files = await Promise.all(paths.map(openPriceFile));
  try {
    return await readFiles(files, options);
  } catch (error) {
    const remedy = error instanceof Ambiguity ? ` ${REMEDIES[error.topic]}` : '';
    const place = paths.length === 1 ? `${paths[0]}: ` : '';
    throw new Error(place + messageOf(error) + remedy, { cause: error });
  }
}

function openPriceFile(path: string): Promise<NamedBlob> {
  const name = basename(path);
  return fromFile(path, async (bytes) => {
    checkFileSize(bytes);
    if (bytes > 0) return { name, blob: await openAsBlob(path) };
    // A pipe has no size, and can be read only from start to end.
    return { name, blob: await blobOf({ name, pieces: createReadStream(path), progress() {} }) };
  });
}
