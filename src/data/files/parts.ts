/* Puts the rows of each draft in order of time. */
import type { Dataset } from '../../core/bars/dataset.ts';
import type { Draft } from './draft.ts';
import { Ambiguity, type Answer } from './faults.ts';
import type { ReadOptions } from './options.ts';
import { orderRows } from './order.ts';
import { counted, RowNote } from './row-note.ts';

/** A draft in order of time. */
export interface Part extends Dataset {
  /** That of the file, sheet or key that it came from. */
  readonly name: string;
  /** The archives and folders that its file lies in. */
  readonly folders: readonly string[];
  /** What the file's own rows call it, or ''. */
  readonly symbol: string;
  readonly isTrades: boolean;
  /** Whether its table held other symbols too. */
  readonly isOneOfMany: boolean;
  readonly stated: Draft['stated'];
}

/** A list of corrections loses half of its rows at most. To lose more, something was misunderstood. */
const MOST_LOST = 0.6;
const TELLING_LOSS = 10;
const ANSWERS: readonly Answer[] = [
  { value: 'trades', label: 'Make bars of them' },
  { value: 'bars', label: 'Keep the last of each time' },
];

/** Orders the drafts of one table, and adds to `notes` what that took. */
export function partsOf(
  drafts: readonly Draft[],
  name: string,
  options: ReadOptions,
  notes: string[],
): Part[] {
  const repeats = new RowNote('Dropped', 'with a duplicate time', 'the later row was kept');
  let wasSorted = false;
  let firstDoubt: string | undefined;
  const parts = drafts.map((draft): Part => {
    const { symbol, isTrades, stated } = draft;
    const { time } = draft.bars;
    if (!isTrades) time.forEach((start, row) => (time[row] = Math.round(start)));
    const { bars, extras, ...done } = orderRows(draft, isTrades);
    wasSorted ||= done.wasSorted;
    const doubt = options.rows ? undefined : doubtOf(draft, done.dropped);
    // Programs rely on the later row winning in a file of bars.
    if (doubt && !draft.isHeadedClose) throw new Ambiguity('rows', doubt, ANSWERS);
    firstDoubt ??= doubt;
    for (const index of done.dropped.toSorted((a, b) => a - b)) repeats.add(draft.rows[index]);
    return {
      bars,
      extras,
      name,
      folders: [],
      symbol,
      isTrades,
      stated,
      isOneOfMany: drafts.length > 1,
    };
  });
  if (wasSorted) notes.push('Sorted the rows by time, oldest first.');
  notes.push(...repeats.sentences());
  if (firstDoubt) notes.push(firstDoubt);
  return parts;
}

/** What to say if most of the prices in a file are dropped for sharing their times. */
function doubtOf({ bars: { time, close } }: Draft, dropped: readonly number[]): string | undefined {
  if (dropped.length <= MOST_LOST * time.length) return undefined;
  // Mere copies of a row lose nothing.
  const lost = dropped.filter(
    (row, n) => time[row] === time[dropped[n + 1]] && close[row] !== close[dropped[n + 1]],
  );
  if (lost.length < TELLING_LOSS) return undefined;
  return (
    `Here ${counted(time.length, 'row')} with different prices share only ${counted(time.length - dropped.length, 'time')}. ` +
    'They may be trades, or revisions of bars, or a column of symbols or of times of day was not recognised.'
  );
}
