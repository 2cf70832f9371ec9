/* Imported data, kept in IndexedDB as columns so that it is there after a reload. */
import { type DBSchema, type IDBPDatabase, type IDBPTransaction, openDB } from 'idb';
import type { Facts } from '../../core/bars/dataset.ts';
import type { Packed } from '../../core/bars/packed.ts';
import type { ReadOptions } from './options.ts';
import type { NamedBlob } from './read-files.ts';

export interface StoredFile {
  readonly id: string;
  readonly name: string;
  readonly count: number;
  /** Milliseconds since the epoch. */
  readonly openedAt: number;
  /** Shared by the symbols of one import, and the key of its original. Version 1 had none. */
  readonly importId?: string;
  /** Absent from what was stored before data had a calendar of its own. */
  readonly facts?: Facts;
}

/** What an import was made from, so that it can be read again in another way. */
export interface Original {
  readonly files: readonly NamedBlob[];
  readonly options: ReadOptions;
}

export interface Imported {
  readonly file: StoredFile;
  readonly packed: Packed;
}

/** An id is a fingerprint of the bars, a space, and the name that they were read under. */
const firstNameOf = ({ id }: StoredFile): string => id.slice(id.indexOf(' ') + 1);

/** Gives what was read again the names that the user gave it, under which its drawings are filed. */
export function withNamesOf(
  earlier: readonly StoredFile[],
  imported: readonly Imported[],
): Imported[] {
  const names = new Map(earlier.map((file) => [firstNameOf(file), file.name]));
  return imported.map(({ file, packed }) => ({
    file: { ...file, name: names.get(file.name) ?? file.name },
    packed,
  }));
}

interface Schema extends DBSchema {
  files: { key: string; value: StoredFile };
  /** Packed, and apart from the list, which is read far more often. */
  bars: { key: string; value: Blob };
  extras: { key: string; value: Packed['extras'] };
  originals: { key: string; value: Original };
}

const FORMAT_VERSION = 2;
const STORES = ['files', 'bars', 'extras', 'originals'] as const;
type Change = IDBPTransaction<Schema, typeof STORES, 'readwrite'>;

/** Opening it costs more than a read does, so calls that overlap share one connection. */
let shared: { readonly database: Promise<IDBPDatabase<Schema>>; users: number } | undefined;

function open(): Promise<IDBPDatabase<Schema>> {
  return openDB<Schema>('sash-studio.data', FORMAT_VERSION, {
    upgrade(older, version) {
      if (version < 1) {
        older.createObjectStore('files', { keyPath: 'id' });
        older.createObjectStore('bars');
      }
      older.createObjectStore('extras');
      older.createObjectStore('originals');
    },
  });
}

async function withDatabase<Result>(
  work: (database: IDBPDatabase<Schema>) => Promise<Result>,
): Promise<Result> {
  const held = (shared ??= { database: open(), users: 0 });
  held.users++;
  try {
    return await work(await held.database);
  } finally {
    if (--held.users === 0) {
      shared = undefined;
      held.database.then(
        (database) => database.close(),
        () => {},
      );
    }
  }
}

/** Makes all of a change or, if the disk is full, none. Originals that nothing came from go with it. */
function change(work: (transaction: Change) => Promise<unknown>): Promise<void> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(STORES, 'readwrite');
    async function run(): Promise<void> {
      await work(transaction);
      const files = await transaction.objectStore('files').getAll();
      const originals = transaction.objectStore('originals');
      for (const key of await originals.getAllKeys())
        if (!files.some(({ importId }) => importId === key)) await originals.delete(key);
    }
    const running = run().catch((error: unknown) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    await Promise.all([running, transaction.done]);
  });
}

function remove(transaction: Change, id: string): Promise<unknown> {
  const stores = ['files', 'bars', 'extras'] as const;
  return Promise.all(stores.map((store) => transaction.objectStore(store).delete(id)));
}

/** The latest first. */
export function listFiles(): Promise<StoredFile[]> {
  return withDatabase(async (database) =>
    (await database.getAll('files')).toSorted(
      (a, b) => b.openedAt - a.openedAt || a.name.localeCompare(b.name),
    ),
  );
}

export function loadFile(id: string): Promise<Packed | undefined> {
  return withDatabase(async (database) => {
    const transaction = database.transaction(['files', 'bars', 'extras']);
    const [file, bars, extras = []] = await Promise.all([
      transaction.objectStore('files').get(id),
      transaction.objectStore('bars').get(id),
      transaction.objectStore('extras').get(id),
    ]);
    return bars && { bars, extras, facts: file?.facts };
  });
}

export function loadOriginal(importId: string): Promise<Original | undefined> {
  return withDatabase((database) => database.get('originals', importId));
}

/** Stores the symbols of one import, in place of those with the `replaced` ids. */
export function storeImport(
  imported: readonly Imported[],
  original?: Original,
  replaced: readonly string[] = [],
): Promise<void> {
  return change(async (transaction) => {
    await Promise.all(replaced.map((id) => remove(transaction, id)));
    for (const { file, packed } of imported) {
      await transaction.objectStore('files').put(file);
      await transaction.objectStore('bars').put(packed.bars, file.id);
      await transaction.objectStore('extras').put(packed.extras, file.id);
    }
    if (original)
      await transaction.objectStore('originals').put(original, imported[0].file.importId);
  });
}

export function updateFile(
  id: string,
  changes: Partial<Pick<StoredFile, 'name' | 'facts'>>,
): Promise<void> {
  return change(async (transaction) => {
    const file = await transaction.objectStore('files').get(id);
    if (file) await transaction.objectStore('files').put({ ...file, ...changes });
  });
}

export function deleteFile(id: string): Promise<void> {
  return change((transaction) => remove(transaction, id));
}
