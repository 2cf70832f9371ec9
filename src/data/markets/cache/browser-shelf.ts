import { type DBSchema, type IDBPDatabase, openDB } from 'idb';
import type { Shelf } from './shelf.ts';

type Key = [series: string, from: number, to: number];

interface Schema extends DBSchema {
  segments: { key: Key; value: Float64Array };
  /** The bytes of each segment, so that their sum needs none of them read. */
  sizes: { key: Key; value: number };
}

const FORMAT_VERSION = 1;
const STORES = ['segments', 'sizes'] as const;

let opened: Promise<IDBPDatabase<Schema>> | undefined;

function database(): Promise<IDBPDatabase<Schema>> {
  const forget = (): void => {
    void opened?.then((open) => open.close());
    opened = undefined;
  };
  return (opened ??= openDB<Schema>('sash-studio.cache', FORMAT_VERSION, {
    upgrade: (empty) => STORES.forEach((name) => empty.createObjectStore(name)),
    blocking: forget,
    terminated: forget,
  }));
}

/** The cache in IndexedDB. */
export const browserShelf: Shelf = {
  async ranges(series) {
    const keys = await (
      await database()
    ).getAllKeys('sizes', IDBKeyRange.bound([series], [series, Infinity]));
    return keys.map(([, from, to]) => [from, to]);
  },
  get: async (series, range) => (await database()).get('segments', [series, ...range]),
  async put(series, range, rows) {
    const change = (await database()).transaction(STORES, 'readwrite');
    await Promise.all([
      change.objectStore('segments').put(rows, [series, ...range]),
      change.objectStore('sizes').put(rows.byteLength, [series, ...range]),
      change.done,
    ]);
  },
  async delete(series, range) {
    const change = (await database()).transaction(STORES, 'readwrite');
    await Promise.all([
      ...STORES.map((name) => change.objectStore(name).delete([series, ...range])),
      change.done,
    ]);
  },
};

export async function cacheBytes(): Promise<number> {
  return (await (await database()).getAll('sizes')).reduce((sum, bytes) => sum + bytes, 0);
}

export async function clearCache(): Promise<void> {
  const change = (await database()).transaction(STORES, 'readwrite');
  await Promise.all([...STORES.map((name) => change.objectStore(name).clear()), change.done]);
}
