/* Makes finished bars of drafts, and one series of the files that hold one symbol. */
import { checkBarCount, firstAtOrAfter } from '../../bars/bars.ts';
import { concatenate, type Dataset } from '../../bars/dataset.ts';
import { inferInterval } from '../../bars/interval.ts';
import { periodsOf } from '../../bars/periods.ts';
import { mergeRows, resample } from '../../bars/resample.ts';
import { zoneOf } from '../../bars/zone.ts';
import type { Draft } from './draft.ts';
import type { ReadOptions } from './options.ts';
import { orderRows } from './order.ts';
import { counted, RowNote } from './row-note.ts';

/** The bars of one symbol. */
export interface Series extends Dataset {
  readonly name: string;
  /** What the file's own rows call it, or ''. */
  readonly symbol: string;
}

/** A draft in order of time, with the name of the file, sheet or key that it came from. */
export interface Part extends Series {
  readonly isTrades: boolean;
  /** Whether its table held other symbols too. */
  readonly isOneOfMany: boolean;
}

const TRADE_INTERVAL = '1m';
/** A date, a month, a part's number or a copy's mark at the end of a name. */
const PIECE =
  /(?:^|[-_ .]+)(?:(?:19|20)\d\d(?:[-_.]?\d\d){0,2}|(?:part|page|q|h)[-_ ]?\d+|\(\d+\)|copy|to)$/i;

/** Orders the drafts of one table, and adds to `notes` what that took. */
export function partsOf(drafts: readonly Draft[], name: string, notes: string[]): Part[] {
  const repeats = new RowNote('Dropped', 'with a duplicate time', 'the later row was kept');
  let wasSorted = false;
  const parts = drafts.map((draft): Part => {
    const { symbol, isTrades } = draft;
    const { time } = draft.bars;
    if (!isTrades) time.forEach((start, row) => (time[row] = Math.round(start)));
    const { bars, extras, ...done } = orderRows(draft, isTrades);
    wasSorted ||= done.wasSorted;
    for (const index of done.dropped.toSorted((a, b) => a - b)) repeats.add(draft.rows[index]);
    return { bars, extras, name, symbol, isTrades, isOneOfMany: drafts.length > 1 };
  });
  if (wasSorted) notes.push('Sorted the rows by time, oldest first.');
  notes.push(...repeats.sentences());
  return parts;
}

export function joinParts(parts: readonly Part[], options: ReadOptions, notes: string[]): Series[] {
  const groups = new Map<string, Part[][]>();
  for (const part of parts) {
    const key = part.symbol || stemOf(part.name);
    const candidates = groups.get(key) ?? [];
    const group = candidates.find((others) => others.every((other) => canJoin(other, part)));
    if (group) group.push(part);
    else candidates.push([part]);
    groups.set(key, candidates);
  }

  const names = new Set<string>();
  const joined = { parts: 0, repeats: 0, trades: 0 };
  const series = [...groups].flatMap(([key, candidates]) =>
    candidates.map((group): Series => {
      const [first] = group;
      const isNamedByKey = candidates.length === 1 && (group.length > 1 || first.isOneOfMany);
      const base =
        (isNamedByKey && key) || (first.isOneOfMany ? `${key} ${first.name}` : first.name);
      let name = base;
      for (let copy = 2; names.has(name); copy++) name = `${base} (${copy})`;
      names.add(name);

      const { dropped, ...data } = orderRows(concatenate(group), first.isTrades);
      if (group.length > 1) joined.parts += group.length;
      joined.repeats += dropped.length;
      if (first.isTrades) joined.trades += data.bars.time.length;
      const { bars, extras } = toInterval(data, first.isTrades, options);
      checkBarCount(bars.time.length);
      return { name, symbol: first.symbol, bars, extras };
    }),
  );

  if (joined.parts > 0) notes.push(`Joined ${joined.parts} parts by symbol.`);
  if (joined.repeats > 0)
    notes.push(`Where they overlap, in ${counted(joined.repeats, 'bar')}, the later one was kept.`);
  if (joined.trades > 0) {
    const interval = options.interval ?? TRADE_INTERVAL;
    notes.push(`Made bars of ${interval} from ${counted(joined.trades, 'trade')}.`);
  }
  return series;
}

function toInterval(
  data: Dataset,
  isTrades: boolean,
  { interval, timezone }: ReadOptions,
): Dataset {
  if (isTrades) return mergeRows(data, periodsOf(interval ?? TRADE_INTERVAL, zoneOf(timezone)));
  return interval === undefined ? data : resample(data, interval, zoneOf(timezone));
}

/** "BTCUSDT-1m" for "BTCUSDT-1m-2024-01". A name that is four digits alone may be a ticker. */
function stemOf(name: string): string {
  let stem = name;
  while (PIECE.test(stem) && !/^\d{4}$/.test(name)) stem = stem.replace(PIECE, '');
  return stem;
}

/** Parts of one name are still two markets if their intervals differ, or their prices at one time. */
function canJoin(a: Part, b: Part): boolean {
  if (a.isTrades || b.isTrades) return a.isTrades === b.isTrades;
  const [ours, theirs] = [a.bars, b.bars];
  const ratio = inferInterval(ours.time) / inferInterval(theirs.time);
  const isTelling = Math.min(ours.time.length, theirs.time.length) > 3;
  if (isTelling && (ratio > 1.5 || ratio < 1 / 1.5)) return false;

  let [shared, differing] = [0, 0];
  const count = ours.time.length;
  for (let bar = firstAtOrAfter(ours.time, count, theirs.time[0]); bar < count; bar++) {
    const match = firstAtOrAfter(theirs.time, theirs.time.length, ours.time[bar]);
    if (match === theirs.time.length) break;
    if (theirs.time[match] !== ours.time[bar]) continue;
    shared++;
    if (Math.abs(theirs.close[match] / ours.close[bar] - 1) > 0.01) differing++;
  }
  // The last bar of an earlier download was still forming.
  return differing <= Math.max(1, shared / 2);
}
