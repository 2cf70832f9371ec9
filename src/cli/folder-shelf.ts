import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, stat, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { Range } from '../data/markets/cache/ranges.ts';
import type { Shelf } from '../data/markets/cache/shelf.ts';

/** Each file starts with this, and then with its count of numbers, as doubles. */
const FORMAT_VERSION = 1;
const SEGMENT = /^(\d+)-(\d+)\.bars$/;

/** The cache of `--cache DIR`: a folder for each series, and in that a file for each segment. */
export function folderShelf(root: string): Shelf {
  // A file system may not tell 1M from 1m.
  const folderOf = (series: string): string =>
    join(root, encodeURIComponent(series.replace(/(\d)M$/, '$1mo').replaceAll(/[ /]/g, '_')));
  const pathOf = (series: string, range: Range): string =>
    join(folderOf(series), `${range.join('-')}.bars`);
  return {
    async ranges(series) {
      const names = await readdir(folderOf(series)).catch(() => []);
      return names.flatMap((name): Range[] => {
        const match = SEGMENT.exec(name);
        return match ? [[Number(match[1]), Number(match[2])]] : [];
      });
    },
    async get(series, range) {
      const bytes = await readFile(pathOf(series, range)).catch(() => undefined);
      if (!bytes || bytes.length % 8 !== 0) return undefined;
      const numbers = new Float64Array(new Uint8Array(bytes).buffer);
      return numbers[0] === FORMAT_VERSION && numbers[1] === numbers.length - 2
        ? numbers.subarray(2)
        : undefined;
    },
    async put(series, range, rows) {
      await mkdir(folderOf(series), { recursive: true });
      const unfinished = join(folderOf(series), `${randomUUID()}.tmp`);
      const parts = [Float64Array.of(FORMAT_VERSION, rows.length), rows];
      await writeFile(
        unfinished,
        parts.map(
          ({ buffer, byteOffset, byteLength }) => new Uint8Array(buffer, byteOffset, byteLength),
        ),
      );
      await rename(unfinished, pathOf(series, range));
    },
    delete: (series, range) => rm(pathOf(series, range), { force: true }),
  };
}

/** The bytes that a cache holds. With `clear`, its files and no others are deleted. */
export async function surveyCache(root: string, clear: boolean): Promise<number> {
  let bytes = 0;
  const entries = await readdir(root, { withFileTypes: true }).catch((cause: unknown) => {
    throw new Error(`${root} is not a folder that can be read. Name the one given to --cache.`, {
      cause,
    });
  });
  for (const entry of entries) {
    const folder = join(root, entry.name);
    for (const name of entry.isDirectory() ? await readdir(folder) : []) {
      if (!SEGMENT.test(name)) continue;
      bytes += (await stat(join(folder, name))).size;
      if (clear) await rm(join(folder, name));
    }
  }
  return bytes;
}
