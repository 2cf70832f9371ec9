import 'fake-indexeddb/auto';
import { openDB } from 'idb';
import { expect, test } from 'vitest';
import {
  deleteFile,
  listFiles,
  loadFile,
  loadOriginal,
  storeImport,
  updateFile,
  withNamesOf,
} from './stored-files.ts';

const imported = (id, importId, bars: unknown = new Blob([id])) => ({
  file: { id, name: id, count: 1, openedAt: 2, importId },
  packed: { bars: bars as Blob, extras: [] },
});
const names = async () => (await listFiles()).map(({ name }) => name);

test('opens version 1, changes all or nothing, and keeps an original while it is needed', async () => {
  const first = await openDB('sash-studio.data', 1, {
    upgrade(empty) {
      void empty
        .createObjectStore('files', { keyPath: 'id' })
        .put({ id: 'old', name: 'Old', count: 1, openedAt: 1 });
      void empty.createObjectStore('bars').put(new Blob(['bytes']), 'old');
    },
  });
  first.close();
  const old = (await loadFile('old'))!;
  expect([await old.bars.text(), old.extras]).toEqual(['bytes', []]);

  const original = { files: [], options: { dateOrder: 'dmy' as const } };
  await storeImport([imported('a', 'one'), imported('b', 'one')], original);
  // A function cannot be stored, so this fails half-way.
  await expect(
    storeImport([imported('c', 'two'), imported('d', 'two', () => {})], original, ['old']),
  ).rejects.toThrow(/clone/i);
  await updateFile('a', { name: 'A' });
  expect(await names()).toEqual(['A', 'b', 'Old']);

  await deleteFile('a');
  expect(await loadOriginal('one')).toEqual(original);
  await deleteFile('b');
  expect([await loadOriginal('one'), await loadFile('b')]).toEqual([undefined, undefined]);
});

test('keeps the name that the user gave to what is read again', () => {
  const renamed = { ...imported('1x my days', 'one').file, name: 'Asks' };
  const again = withNamesOf([renamed], [imported('my days', 'two'), imported('other', 'two')]);
  expect(again.map(({ file }) => file.name)).toEqual(['Asks', 'other']);
});
