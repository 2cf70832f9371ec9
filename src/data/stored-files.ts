/* Opened files, kept in IndexedDB as columns so that they are there after a reload. */
import { type DBSchema, type IDBPDatabase, openDB } from 'idb';

export interface StoredFile {
  readonly id: string;
  readonly name: string;
  readonly count: number;
  /** Milliseconds since the epoch. */
  readonly openedAt: number;
}

interface Schema extends DBSchema {
  files: { key: string; value: StoredFile };
  /** Packed, and apart from the list, which is read far more often. */
  bars: { key: string; value: Blob };
}

const FORMAT_VERSION = 1;

async function withDatabase<Result>(
  work: (database: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result> {
  const database = await openDB<Schema>('sash-studio.data', FORMAT_VERSION, {
    upgrade(empty) {
      empty.createObjectStore('files', { keyPath: 'id' });
      empty.createObjectStore('bars');
    },
  });
  try {
    return await work(database);
  } finally {
    database.close();
  }
}

/** The latest first. */
export function listFiles(): Promise<StoredFile[]> {
  return withDatabase(async (database) =>
    (await database.getAll('files')).toSorted((a, b) => b.openedAt - a.openedAt),
  );
}

export function loadFile(id: string): Promise<Blob | undefined> {
  return withDatabase((database) => database.get('bars', id));
}

/** Stores all of it or, if the disk is full, none. */
export function storeFile(file: StoredFile, packed: Blob): Promise<void> {
  return withDatabase(async (database) => {
    const change = database.transaction(['files', 'bars'], 'readwrite');
    await Promise.all([
      change.objectStore('files').put(file),
      change.objectStore('bars').put(packed, file.id),
      change.done,
    ]);
  });
}

export function deleteFile(id: string): Promise<void> {
  return withDatabase(async (database) => {
    const change = database.transaction(['files', 'bars'], 'readwrite');
    await Promise.all([
      change.objectStore('files').delete(id),
      change.objectStore('bars').delete(id),
      change.done,
    ]);
  });
}
