/* Files → tables → columns → drafts → bars. */
import { symbolOf } from '../data-source.ts';
import { NotPrices } from './faults.ts';
import { type Input, inputOf, type Progress } from './formats/bytes.ts';
import { contentsOf } from './formats/open.ts';
import { joinParts, type NamedBars } from './join.ts';
import { checkOptions, type ReadOptions } from './options.ts';
import { type Part, partsOf } from './parts.ts';
import { type Observer, readTable } from './read-table.ts';
import { counted } from './row-note.ts';
import { nameIn, type Table } from './table.ts';

export interface NamedBlob {
  readonly name: string;
  readonly blob: Blob;
}

/** The bars of every symbol, and sentences on whatever had to be done to get them. */
export interface Readings {
  readonly series: NamedBars[];
  readonly notes: string[];
}

/** What the one who reads wants, beyond what a user can say. */
export interface Reader extends Observer {
  readonly progress?: Progress;
  /** Whether the bars are to be stored, for which their session is recognised and none is left out. */
  readonly isStored?: boolean;
}

interface Found {
  readonly parts: readonly Part[];
  readonly notes: readonly string[];
}

/** Archives within archives. */
const MAX_NESTING = 3;
const MAX_NOTES = 12;

export async function readFiles(
  files: readonly NamedBlob[],
  options: ReadOptions = {},
  observer: Reader = {},
): Promise<Readings> {
  checkOptions(options);

  async function fromTable(table: Table, name: string): Promise<Found> {
    const { drafts, notes } = await readTable(table, options, observer);
    return { parts: partsOf(drafts, name, options, notes), notes };
  }

  async function fromFile(input: Input, depth: number): Promise<Found> {
    if (depth > MAX_NESTING) throw new RangeError('These archives lie too deep inside each other.');
    const contents = await contentsOf(input, options.encoding);
    if ('files' in contents)
      return fromMembers(
        contents.files.map((file) => [file.name, () => fromFile(file, depth + 1)]),
      );
    const { parts, notes } = await fromMembers(
      contents.tables.map(([name, table]) => [name, () => fromTable(table, nameIn(name))]),
    );
    // A sheet's name matters only beside another sheet with prices.
    const isOneTable = parts.every(({ name }) => name === parts[0].name);
    const own = symbolOf(input.name);
    const { folders = [] } = input;
    return {
      notes,
      parts: parts.map((part) => ({ ...part, folders, name: isOneTable ? own : part.name })),
    };
  }

  const total = files.reduce((sum, { blob }) => sum + blob.size, 0);
  let before = 0;
  const found = await fromMembers(
    files.map(({ name, blob }) => {
      const offset = before;
      before += blob.size;
      const progress: Progress = (share) =>
        observer.progress?.((offset + share * blob.size) / total);
      return [name, () => fromFile(inputOf(name, blob, progress), 0)];
    }),
  );
  const notes =
    found.notes.length > MAX_NOTES
      ? [
          ...found.notes.slice(0, MAX_NOTES),
          `And ${counted(found.notes.length - MAX_NOTES, 'more note')}.`,
        ]
      : [...found.notes];
  return { series: joinParts(found.parts, options, notes, observer.isStored ?? false), notes };
}

/**
 * Reads each of several files or sheets. One that holds no prices at all is passed over with a
 * note; a fault in one that does refuses them all, so that no history has a hole in it unnoticed.
 */
async function fromMembers(
  members: readonly (readonly [name: string, read: () => Promise<Found>])[],
): Promise<Found> {
  if (members.length === 1) return members[0][1]();
  const parts: Part[] = [];
  const notes = new Map<string, string[]>();
  const skipped: NotPrices[] = [];
  for (const [name, read] of members) {
    try {
      const found = await read();
      for (const part of found.parts) parts.push(part);
      for (const note of found.notes) notes.set(note, [...(notes.get(note) ?? []), nameIn(name)]);
    } catch (error) {
      if (error instanceof Error) error.message = `${nameIn(name)}: ${error.message}`;
      if (!(error instanceof NotPrices)) throw error;
      skipped.push(error);
    }
  }
  if (parts.length === 0) throw skipped.at(0) ?? new NotPrices('There are no files to read.');
  const said = [...notes].map(([note, [first, ...others]]) =>
    others.length + 1 === members.length && !/\(rows? /.test(note)
      ? note
      : `${first}${others.length > 0 ? ` and ${others.length} more` : ''}: ${note}`,
  );
  return { parts, notes: [...skipped.map(({ message }) => `Left out ${message}`), ...said] };
}
