/* Tells which files, sheets or lists hold one market. */
import { firstAtOrAfter } from '../../core/bars/bars.ts';
import { latestStep } from '../../core/bars/interval.ts';
import type { Part } from './parts.ts';

/** The parts of one market, in the order of their last times. */
export interface Group {
  readonly name: string;
  readonly parts: readonly Part[];
}

/** A date, a month, a part's number or a copy's mark at the end of a name. */
const PIECE =
  /(?:^|[-_ .=]+)(?:(?:19|20)\d\d(?:[-_.]?\d\d){0,2}|(?:part|page|q|h)[-_ ]?\d+|\(\d+\)|copy|(?<=\d[-_ .]+)to)$/i;
/** A folder for a year, a month or a day. */
const PERIOD = /^(?:[a-z]+=)?(?:\d\d?|(?:19|20)\d\d)$/i;

export const startOf = ({ bars }: Part): number => bars.time[0];
export const endOf = ({ bars }: Part): number => bars.time.at(-1)!;

export function groupParts(parts: readonly Part[]): Group[] {
  return groupedBy(parts, ({ symbol, name }) => symbol || stemOf(name)).flatMap(([key, all]) => {
    const markets = marketsIn(all);
    if (markets.length === 1 && key !== '') return named(markets, key, '');
    // Where names tell nothing, or do not tell markets apart, their folders may.
    const isShared = (folder: string): boolean =>
      all.every(({ folders }) => folders.includes(folder));
    const shared = new Set(all[0].folders.filter(isShared));
    const placeOf = ({ folders }: Part): string =>
      folders
        .filter((folder) => !shared.has(folder) && !PERIOD.test(folder))
        .map(stemOf)
        .join(' ')
        .trim();
    const places = groupedBy(all, placeOf);
    return places.length === 1
      ? named(markets, key, '')
      : places.flatMap(([place, own]) => named(marketsIn(own), key, place));
  });
}

function groupedBy(parts: readonly Part[], keyOf: (part: Part) => string): [string, Part[]][] {
  const groups = new Map<string, Part[]>();
  for (const part of parts) {
    const key = keyOf(part);
    const group = groups.get(key);
    if (group) group.push(part);
    else groups.set(key, [part]);
  }
  return [...groups];
}

function named(markets: readonly Part[][], key: string, place: string): Group[] {
  return markets.map((parts) => {
    const [{ name, isOneOfMany }] = parts;
    const isNamedByKey = markets.length === 1 && (parts.length > 1 || isOneOfMany);
    const own = isNamedByKey && (key || place) ? key : isOneOfMany ? `${key} ${name}` : name;
    return { name: place ? `${place} ${own}`.trim() : own, parts };
  });
}

/** "BTCUSDT-1m" for "BTCUSDT-1m-2024-01". A name that is four digits alone may be a ticker. */
function stemOf(name: string): string {
  let stem = name;
  while (PIECE.test(stem) && !/^\d{4}$/.test(name)) stem = stem.replace(PIECE, '');
  return stem;
}

/** Parts of one name are still two markets if their intervals differ, or their prices at one time. */
function marketsIn(parts: readonly Part[]): Part[][] {
  const markets: { parts: Part[]; step: number }[] = [];
  for (const part of parts.toSorted((a, b) => endOf(a) - endOf(b))) {
    const { time } = part.bars;
    const step = part.isTrades || time.length <= 3 ? NaN : latestStep(time);
    const market = markets.find(
      (other) =>
        other.parts[0].isTrades === part.isTrades &&
        !(Math.max(other.step / step, step / other.step) > 1.5) &&
        reachingInto(part, other.parts).every((earlier) => haveLikePrices(earlier, part)),
    );
    if (!market) markets.push({ parts: [part], step });
    else {
      market.parts.push(part);
      market.step ||= step;
    }
  }
  return markets.map((market) => market.parts);
}

/** Of some parts in the order of their last times, those that end after this one has started. */
export function reachingInto(part: Part, earlier: readonly Part[]): Part[] {
  return earlier.slice(earlier.findLastIndex((other) => endOf(other) < startOf(part)) + 1);
}

/** Bars are compared at equal times, and a trade with the next one in the other part. */
function haveLikePrices({ bars: ours, isTrades }: Part, { bars: theirs }: Part): boolean {
  let [shared, differing] = [0, 0];
  const count = ours.time.length;
  for (let row = firstAtOrAfter(ours.time, count, theirs.time[0]); row < count; row++) {
    const match = firstAtOrAfter(theirs.time, theirs.time.length, ours.time[row]);
    if (!isTrades && theirs.time[match] !== ours.time[row]) continue;
    shared++;
    if (Math.abs(theirs.close[match] / ours.close[row] - 1) > 0.01) differing++;
  }
  // The last bar of an earlier download was still forming.
  return differing <= Math.max(1, shared / 2);
}
