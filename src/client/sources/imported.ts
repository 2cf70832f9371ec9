/* The user's imported data: in IndexedDB, or where that is refused, in this page until it closes. */
import { create } from 'zustand';
import type { Facts } from '../../core/bars/dataset.ts';
import type { Packed } from '../../core/bars/packed.ts';
import { SAMPLE, symbolKeyOf } from '../../data/data-source.ts';
import {
  deleteFile,
  type Imported,
  listFiles,
  loadFile,
  loadOriginal,
  type Original,
  type StoredFile,
  storeImport,
  updateFile,
} from '../../data/files/stored-files.ts';
import { messageOf } from '../../core/errors.ts';
import { chartsIn } from '../../state/workspace/grid.ts';
import { amendThroughout, edit, useWorkspace } from '../../state/workspace/store.ts';

const unstored = new Map<string, Imported>();
const unstoredOriginals = new Map<string | undefined, Original>();

interface ImportedList {
  /** As of the last `refreshImported`. The latest is first. */
  readonly files: readonly StoredFile[];
  /** By id, a number that goes up whenever that data gets other bars or facts. */
  readonly revisions: Readonly<Record<string, number>>;
}

export const useImported = create<ImportedList>(() => ({ files: [], revisions: {} }));

export async function refreshImported(): Promise<readonly StoredFile[]> {
  // Where the browser allows no storage there is nothing to list, and opening a file says so.
  const stored = await listFiles().catch(() => []);
  const files = [
    ...[...unstored.values()].map(({ file }) => file),
    ...stored.filter(({ id }) => !unstored.has(id)),
  ];
  useImported.setState({ files });
  return files;
}

export async function loadImported(id: string): Promise<Packed> {
  const held = unstored.get(id);
  const packed = held ? { ...held.packed, facts: held.file.facts } : await loadFile(id);
  if (!packed) throw new Error('It is no longer stored in this browser. Open the file again.');
  if (packed.facts) return packed;
  // Data with no facts had its days in the chart's zone, and keeps them there from now on.
  const facts = { timezone: useWorkspace.getState().timezone };
  await updateFile(id, { facts }).catch(() => {});
  return { ...packed, facts };
}

export async function storeFacts(id: string, facts: Facts): Promise<void> {
  await update(id, { facts });
  await refreshImported();
  revise([id]);
}

function revise(ids: readonly string[]): void {
  useImported.setState(({ revisions }) => ({
    revisions: {
      ...revisions,
      ...Object.fromEntries(ids.map((id) => [id, (revisions[id] ?? 0) + 1])),
    },
  }));
}

async function update(id: string, changes: Parameters<typeof updateFile>[1]): Promise<void> {
  const held = unstored.get(id);
  if (held) unstored.set(id, { ...held, file: { ...held.file, ...changes } });
  else await updateFile(id, changes);
}

export async function originalOf({ importId }: StoredFile): Promise<Original | undefined> {
  return importId === undefined
    ? undefined
    : (unstoredOriginals.get(importId) ?? loadOriginal(importId));
}

/** Keeps an import in place of the `replaced` ids, and returns what the user must know about that. */
export async function keepImport(
  imported: readonly Imported[],
  original: Original,
  replaced: readonly string[],
): Promise<string[]> {
  try {
    await storeImport(imported, original, replaced).catch(async () => {
      // The columns may fit where the file itself does not.
      unstoredOriginals.set(imported[0].file.importId, original);
      await storeImport(imported, undefined, replaced);
    });
    for (const id of [...replaced, ...imported.map(({ file }) => file.id)]) unstored.delete(id);
    return [];
  } catch (error) {
    for (const id of replaced) unstored.delete(id);
    for (const one of imported) unstored.set(one.file.id, one);
    const isFull = error instanceof DOMException && error.name === 'QuotaExceededError';
    const cause = isFull
      ? 'Its storage is full: delete data that you no longer need.'
      : messageOf(error);
    return [`The browser would not store it, so it will be gone after a reload. ${cause}`];
  } finally {
    await refreshImported();
    revise(imported.map(({ file }) => file.id));
  }
}

export async function renameImported(id: string, name: string): Promise<void> {
  await update(id, { name });
  const former = useImported.getState().files.find((file) => file.id === id)!.name;
  const [from, to] = [former, name].map((one) => symbolKeyOf({ kind: 'file', id, name: one }));
  amendThroughout((workspace) => {
    const { drawings, alerts } = workspace;
    for (const { data } of chartsIn(workspace))
      if (data.kind === 'file' && data.id === id) data.name = name;
    if (drawings[from]) drawings[to] = { ...drawings[to], ...drawings[from] };
    for (const alert of Object.values(alerts)) if (alert.symbol === from) alert.symbol = to;
  });
  await refreshImported();
}

/** The charts that show it go back to the sample. */
export async function deleteImported(id: string): Promise<void> {
  edit((workspace) => {
    for (const chart of chartsIn(workspace))
      if (chart.data.kind === 'file' && chart.data.id === id) chart.data = SAMPLE;
  });
  const wasUnstored = unstored.delete(id);
  // An earlier copy may be stored all the same, unless the browser allows no storage.
  await deleteFile(id).catch((error: unknown) => {
    if (!wasUnstored) throw error;
  });
  await refreshImported();
}
