import { createReadStream } from 'node:fs';
import { stat } from 'node:fs/promises';
import type { Bars } from '../bars/bars.ts';
import { checkFileSize, readBarStream } from '../data/read-bars.ts';
import { messageOf } from '../errors.ts';
import type { Terminal } from './terminal.ts';

/** Reads a price file, and prints the reader's notes. An error names the file. */
export async function readSource(path: string, { stderr }: Terminal): Promise<Bars> {
  try {
    const stats = await stat(path);
    if (stats.isDirectory()) throw new Error('This is a folder, not a file.');
    checkFileSize(stats.size);
    const { bars, notes } = await readBarStream(createReadStream(path));
    for (const note of notes) stderr.write(`note: ${note}\n`);
    return bars;
  } catch (error) {
    const isMissing = (error as NodeJS.ErrnoException).code === 'ENOENT';
    throw new Error(`${path}: ${isMissing ? 'There is no such file.' : messageOf(error)}`, {
      cause: error,
    });
  }
}
