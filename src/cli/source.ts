import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Bars } from '../bars/bars.ts';
import { checkFileSize, readBarStream } from '../data/read-bars.ts';
import { messageOf } from '../errors.ts';
import type { Terminal } from './terminal.ts';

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

/** Reads a price file, and prints the reader's notes. */
export function readSource(path: string, { stderr }: Terminal): Promise<Bars> {
  return fromFile(path, async (bytes) => {
    checkFileSize(bytes);
    const { bars, notes } = await readBarStream(createReadStream(path));
    for (const note of notes) stderr.write(`note: ${note}\n`);
    return bars;
  });
}
