import { FIELDS } from '../../core/bars/bars.ts';
import { completeFacts, type Dataset, type Facts, mapColumns } from '../../core/bars/dataset.ts';
import { DAY } from '../../core/bars/interval.ts';
import { pack } from '../../core/bars/packed.ts';
import { describeSession } from '../../core/bars/session-names.ts';
import { withinSession } from '../../core/bars/within-session.ts';
import { messageOf } from '../../core/errors.ts';
import { Ambiguity } from './faults.ts';
import type { Progress } from './formats/bytes.ts';
import type { NamedBars } from './join.ts';
import { type Reader, readFiles } from './read-files.ts';
import type { TablePreview } from './read-table.ts';
import { counted } from './row-note.ts';
import type { Imported, Original } from './stored-files.ts';

export type Question = Pick<Ambiguity, 'topic' | 'answers'>;

/** What came of reading some files. An error would lose its class on the way out of the worker. */
export type Attempt<Value> = { readonly glimpse: TablePreview | undefined } & (
  | { readonly value: Value; readonly notes: readonly string[] }
  | { readonly problem: string; readonly question: Question | undefined }
);

/** The first bars of the first symbol, and the names of all. */
export interface FirstBars extends Dataset {
  readonly facts: Facts;
  readonly names: readonly string[];
}

const PREVIEW_ROWS = 20_000;
const TASTE_BARS = 4;
const MOST_SESSIONS = 3;

/** What lives in the import worker. */
export const importer = {
  read(original: Original, progress: Progress): Promise<Attempt<Imported[]>> {
    return attempt(original, { progress }, (all) => {
      const [openedAt, importId] = [Date.now(), Math.random().toString(36).slice(2)];
      return all.map((series) => {
        const { name, bars } = series;
        const id = `${fingerprint(series)} ${name}`;
        return {
          file: {
            id,
            name,
            count: bars.time.length,
            openedAt,
            importId,
            facts: completeFacts(series),
          },
          packed: pack(series),
        };
      });
    });
  },

  /** Reads only the top of each file. */
  preview(original: Original): Promise<Attempt<FirstBars>> {
    return attempt(original, { maxRows: PREVIEW_ROWS }, (all) => ({
      ...mapColumns(all[0], (column) => column.slice(0, TASTE_BARS)),
      facts: completeFacts(all[0]),
      names: all.map(({ name }) => name),
    }));
  },
};

async function attempt<Value>(
  { files, options }: Original,
  observer: Reader,
  make: (series: NamedBars[]) => Value,
): Promise<Attempt<Value>> {
  const glimpses: TablePreview[] = [];
  try {
    const onGlimpse = (glimpse: TablePreview): void => void glimpses.push(glimpse);
    const { series, notes } = await readFiles(files, options, {
      ...observer,
      onGlimpse,
      isStored: true,
    });
    const glimpse = glimpses.find(({ isTrades }) => isTrades !== undefined);
    return { glimpse, value: make(series), notes: [...notes, ...sessionNotes(series)] };
  } catch (error) {
    const question =
      error instanceof Ambiguity ? { topic: error.topic, answers: error.answers } : undefined;
    return { glimpse: glimpses.at(-1), problem: messageOf(error), question };
  }
}

/** Says what hours intraday bars were found to have, and how many lie outside them. */
function sessionNotes(all: readonly NamedBars[]): string[] {
  const intraday = all.filter((series) => completeFacts(series).interval! < DAY);
  const found = intraday.flatMap(({ recognised }) => {
    const ending = recognised?.stamps ? "; the times mark each bar's end" : '';
    return recognised ? [`${describeSession(recognised).whole}${ending}.`] : [];
  });
  const hidden = intraday.reduce(
    (sum, series) => sum + series.bars.time.length - withinSession(series).bars.time.length,
    0,
  );
  const outside = `Outside the session, ${counted(hidden, 'bar')} will show only with extended hours.`;
  return [...new Set(found)].slice(0, MOST_SESSIONS).concat(hidden > 0 ? outside : []);
}

/** The same for the same bars, so that opening a file twice stores it once. */
function fingerprint({ bars, extras }: Dataset): string {
  const columns = [...FIELDS.map((field) => bars[field]), ...extras.map(({ values }) => values)];
  const hashes = columns.map(({ buffer, byteOffset, length }) => {
    let hash = length;
    for (const word of new Int32Array(buffer, byteOffset, 2 * length)) {
      hash = Math.imul(hash ^ word ^ (hash >>> 15), 0x2c1b3c6d);
    }
    return (hash >>> 0).toString(36);
  });
  return hashes.join('');
}
