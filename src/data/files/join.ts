/* Makes one series of finished bars from the parts of each market. */
import { checkBarCount, firstAtOrAfter } from '../../core/bars/bars.ts';
import { concatenate, type Dataset, mapColumns, pick } from '../../core/bars/dataset.ts';
import type { Recognised } from '../../core/bars/recognise-session.ts';
import { endOf, groupParts, reachingInto, startOf } from './group-parts.ts';
import type { ReadOptions } from './options.ts';
import { orderRows } from './order.ts';
import type { Part } from './parts.ts';
import { counted } from './row-note.ts';
import { toCalendar, toStoredCalendar, TRADE_INTERVAL } from './to-calendar.ts';

/** The bars of one symbol. */
export interface NamedBars extends Dataset {
  readonly name: string;
  /** What the file's own rows call it, or ''. */
  readonly symbol: string;
  /** For a file, works out the session that its own times suggest. */
  readonly recognise?: () => Recognised | undefined;
  /** What it was read by, where that was worked out so. */
  readonly recognised?: Recognised;
}

export function joinParts(
  all: readonly Part[],
  options: ReadOptions,
  notes: string[],
  isStored: boolean,
): NamedBars[] {
  const names = new Set<string>();
  const joined = { parts: 0, repeats: 0, trades: 0, copies: 0, outside: 0 };
  const series = groupParts(all).map(({ name: base, parts }): NamedBars => {
    let name = base;
    for (let copy = 2; names.has(name); copy++) name = `${base} (${copy})`;
    names.add(name);

    const [{ symbol, isTrades }] = parts;
    const { dropped, ...data } = orderRows(
      concatenate(isTrades ? withoutCopies(parts) : parts),
      isTrades,
    );
    if (parts.length > 1) joined.parts += parts.length;
    joined.repeats += dropped.length;
    if (isTrades) {
      const { length } = data.bars.time;
      joined.trades += length;
      joined.copies += parts.reduce((sum, { bars }) => sum + bars.time.length, 0) - length;
    }
    const { outside, ...timed } = (isStored ? toStoredCalendar : toCalendar)(data, parts, options);
    checkBarCount(timed.bars.time.length);
    joined.outside += outside;
    return { name, symbol, ...timed };
  });

  if (joined.parts > 0) notes.push(`Joined ${joined.parts} parts by symbol.`);
  if (joined.repeats > 0)
    notes.push(`Where they overlap, in ${counted(joined.repeats, 'bar')}, the later one was kept.`);
  if (joined.copies > 0)
    notes.push(`Where they overlap, in ${counted(joined.copies, 'trade')}, each was counted once.`);
  if (joined.outside > 0)
    notes.push(
      `Left out ${counted(joined.outside, 'row')} outside the session ${options.session}.`,
    );
  if (joined.trades > 0) {
    const interval = options.interval ?? TRADE_INTERVAL;
    notes.push(`Made bars of ${interval} from ${counted(joined.trades, 'trade')}.`);
  }
  return series;
}

/** Each part without the trades that an earlier one has too, so that no volume counts twice. */
function withoutCopies(parts: readonly Part[]): Dataset[] {
  return parts.map((part, n) => {
    // Where one ends at the very time that the next starts, like trades are still two.
    const others = reachingInto(part, parts.slice(0, n)).filter(
      (other) => endOf(other) > startOf(part),
    );
    if (others.length === 0) return part;
    const isCopy = new Uint8Array(part.bars.time.length);
    for (const other of others) markCopies(part, other, isCopy);
    const own = Uint32Array.from(isCopy.keys()).filter((row) => !isCopy[row]);
    return mapColumns(part, (column) => pick(column, own));
  });
}

/** Matches trades one to one by their time, price and size. */
function markCopies({ bars: ours }: Part, { bars: theirs }: Part, isCopy: Uint8Array): void {
  const count = theirs.time.length;
  const unmatched = new Map<string, number>();
  let next = firstAtOrAfter(theirs.time, count, ours.time[0]);
  for (let row = 0; row < ours.time.length && ours.time[row] <= theirs.time[count - 1]; row++) {
    const time = ours.time[row];
    if (time !== ours.time[row - 1]) unmatched.clear();
    for (; theirs.time[next] <= time; next++) {
      if (theirs.time[next] < time) continue;
      const key = `${theirs.close[next]} ${theirs.volume[next]}`;
      unmatched.set(key, (unmatched.get(key) ?? 0) + 1);
    }
    const key = `${ours.close[row]} ${ours.volume[row]}`;
    const left = unmatched.get(key);
    if (!left) continue;
    unmatched.set(key, left - 1);
    isCopy[row] = 1;
  }
}
