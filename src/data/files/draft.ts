/* Splits a table's columns by symbol, and makes prices of its numbers. */
import { type Bars, byField } from '../../core/bars/bars.ts';
import { type Dataset, type Extra, mapColumns, pick } from '../../core/bars/dataset.ts';
import { latestStep, MINUTE } from '../../core/bars/interval.ts';
import { UTC, type Zone } from '../../core/bars/zone.ts';
import { type Adjustment, adjustPrices, splitAdjustedVolume } from './adjust.ts';
import type { Labels } from './columns/text-column.ts';
import { placeInZone } from './columns/time-column.ts';
import { type Heading, isAdjustedVolume, isFlow, isSplitRatio, means } from './layout/heading.ts';
import { type Layout, PRICES } from './layout/roles.ts';
import type { Numbers } from './layout/shape.ts';
import type { ReadOptions, Role } from './options.ts';
import { counted, RowNote } from './row-note.ts';
import { type OffsetChanges, sampleOffsets, type StatedZone } from './stated-zone.ts';

/** One symbol's rows, in the order of their file. */
export interface Draft extends Dataset {
  /** What the file calls it, or ''. */
  readonly symbol: string;
  /** The number of each row. */
  readonly rows: Float64Array;
  readonly isTrades: boolean;
  /** Whether a heading names the close, and so says that the rows are bars. */
  readonly isHeadedClose: boolean;
  readonly stated: StatedZone;
}

/** A table that has been read. */
interface Columns extends Numbers, Layout {
  readonly rows: Float64Array;
  readonly symbols: Labels | undefined;
  /** The zone of its times, if they are wall times. */
  readonly zone: Zone | undefined;
  /** The zone that the file names, and the offsets that it states. */
  readonly zoneName: string | undefined;
  readonly changes: OffsetChanges;
}

/** Adds to `notes` what it had to do. */
export function draftsOf(table: Columns, options: ReadOptions, notes: string[]): Draft[] {
  const { roles, owners, zone, zoneName } = table;
  const isTrades = options.rows ? options.rows === 'trades' : looksLikeTrades(table);
  const isHeadedClose = means(table.headings[roles.indexOf('close')], 'close');
  const remarks = {
    empty: new RowNote('Skipped', 'with no prices'),
    partial: new RowNote('Kept', 'with a price missing'),
    inverted: new RowNote('Kept', 'with a high below the low'),
    outside: new RowNote('Kept', 'with an open or close outside the range'),
  };

  if (isTrades && dropSigns(table)) notes.push('Took the sizes of the trades without their signs.');

  const ownersWithPrices = new Set(owners.filter((_, column) => roles[column] === 'close'));
  let adjustedVolumes = 0;
  const drafts = [...ownersWithPrices].flatMap((owner) => {
    const { adjustment, ...data } = datasetOf(table, owner, options, isTrades);
    const kept = usableRows(data.bars, table.rows, remarks);
    return groupsOf(kept, table.symbols).map(([name, rows]): Draft => {
      const isWhole = rows.length === table.rows.length && ownersWithPrices.size === 1;
      const take = (column: Float64Array): Float64Array => (isWhole ? column : pick(column, rows));
      const own = mapColumns(data, take);
      if (adjustment) {
        const volume = splitAdjustedVolume(data.bars, adjustment, rows);
        adjustedVolumes += countChanges(own.bars.volume, volume);
        own.bars.volume.set(volume);
      }
      if (zone && zone !== UTC) placeInZone(own.bars.time, zone, isTrades);
      const symbol = ownersWithPrices.size > 1 ? `${name} ${owner}`.trim() : name || owner;
      const stated = {
        name: zoneName,
        offsets: sampleOffsets(table.changes, own.bars.time, rows),
        areWallTimes: zone !== undefined && zoneName === undefined,
      };
      return { ...own, symbol, rows: take(table.rows), isTrades, isHeadedClose, stated };
    });
  });

  notes.push(...Object.values(remarks).flatMap((remark) => remark.sentences()));
  if (adjustedVolumes > 0)
    notes.push(`Adjusted the volume of ${counted(adjustedVolumes, 'row')} for splits.`);
  const absent = PRICES.filter((price) => !roles.includes(price));
  if (absent.length > 0 && !isTrades)
    notes.push(`No column for ${absent.join(', ')}: filled from the other prices.`);
  if (drafts.length > 1 && drafts.some(({ symbol }) => symbol.includes('\uFFFD')))
    throw new Error('Some symbols cannot be read in this encoding. Save the file as UTF-8.');
  return drafts;
}

function countChanges(before: Float64Array, after: Float64Array): number {
  return after.reduce((count, value, row) => count + +!Object.is(value, before[row]), 0);
}

/** Some exchanges write a sale as a negative size. Returns whether there was one. */
function dropSigns({ columns, roles }: Columns): boolean {
  const signed = [...columns].filter(
    ([column, sizes]) => roles[column] === 'volume' && sizes.some((size) => size < 0),
  );
  for (const [, sizes] of signed) sizes.forEach((size, row) => (sizes[row] = Math.abs(size)));
  return signed.length > 0;
}

/** Trades have one price, and either a size or times that follow no grid. */
function looksLikeTrades({ headings, roles, time }: Columns): boolean {
  if (PRICES.some((price) => price !== 'close' && roles.includes(price))) return false;
  if (means(headings[roles.indexOf('close')], 'close', 'adjusted')) return false;
  if (time.every((start) => start % MINUTE === 0))
    return headings.some((heading) => means(heading, 'quantity', 'side'));
  const step = Math.abs(latestStep(time));
  const isGrid =
    time.length > 2 && time.every((start, row) => start % step === 0 && start !== time[row - 1]);
  return !isGrid || step < 1000 || headings.some((heading) => means(heading, 'quantity', 'side'));
}

function datasetOf(
  table: Columns,
  owner: string,
  { adjusted, scale }: ReadOptions,
  isTrades: boolean,
): Dataset & { readonly adjustment: Adjustment | undefined } {
  const { headings, columns, roles, owners, time } = table;
  const own = [...columns.keys()].filter((column) => [owner, ''].includes(owners[column]));
  const columnOf = (role: Role): Float64Array | undefined => {
    const fitting = own.filter((column) => roles[column] === role);
    return columns.get(fitting.find((column) => owners[column] === owner) ?? fitting[0]);
  };

  const close = columnOf('close')!;
  // Trades are merged into new columns, so they need no copies of their own.
  const open = columnOf('open') ?? (isTrades ? close : close.slice());
  const bound = (extreme: typeof Math.max): Float64Array =>
    isTrades ? close : close.map((value, row) => extreme(value, open[row]));
  const prices = {
    open,
    high: columnOf('high') ?? bound(Math.max),
    low: columnOf('low') ?? bound(Math.min),
    close,
  };
  const adjustedClose = columnOf('adjusted');
  const scales = scale === undefined ? columnOf('scale') : undefined;
  const isScaled = scales?.every(isPowerOfTen) === true && close.every((price) => !(price % 1));
  if (scale !== undefined || isScaled) {
    for (const column of new Set([...Object.values(prices), adjustedClose]))
      column?.forEach((price, row) => (column[row] = price / (scale ?? scales![row])));
  }
  const extraOf = (fits: (heading: Heading) => boolean): Float64Array | undefined =>
    columns.get(own.find((column) => roles[column] === 'extra' && fits(headings[column])) ?? -1);
  const adjustment = adjusted
    ? {
        factors: adjustPrices(prices, adjustedClose),
        splits: extraOf(isSplitRatio),
        adjustedVolume: extraOf(isAdjustedVolume),
      }
    : undefined;

  const volume = columnOf('volume') ?? new Float64Array(time.length).fill(NaN);
  const isExtra = (column: number): boolean =>
    (roles[column] === 'extra' && columns.get(column) !== adjustment?.adjustedVolume) ||
    (roles[column] === 'adjusted' && !adjusted) ||
    (roles[column] === 'scale' && !isScaled);
  return {
    bars: byField((field) =>
      field === 'time' ? time : field === 'volume' ? volume : prices[field],
    ),
    extras: extrasOf(table, own.filter(isExtra)),
    adjustment,
  };
}

const isPowerOfTen = (value: number): boolean => value >= 1 && Number.isInteger(Math.log10(value));

function extrasOf({ headings, columns }: Columns, chosen: readonly number[]): Extra[] {
  const names = new Set<string>();
  return chosen.map((column) => {
    const base = headings[column].text || `Column ${column + 1}`;
    let name = base;
    for (let copy = 2; names.has(name); copy++) name = `${base} (${copy})`;
    names.add(name);
    return { name, values: columns.get(column)!, isFlow: isFlow(headings[column]) };
  });
}

/** The indexes of the rows that have prices. The odd ones among them are noted. */
function usableRows(
  { open, high, low, close }: Bars,
  rows: Float64Array,
  remarks: Record<'empty' | 'partial' | 'inverted' | 'outside', RowNote>,
): Uint32Array {
  // Four zeros stand for a day without trading, except in a rate or a spread that can really be 0.
  const canBeZero =
    high.every((value, row) => !(value > low[row])) || low.some((value) => value < 0);
  const kept = new Uint32Array(rows.length);
  let count = 0;
  for (let index = 0; index < rows.length; index++) {
    const [o, h, l, c] = [open[index], high[index], low[index], close[index]];
    const hasNone = Number.isNaN(o) && Number.isNaN(h) && Number.isNaN(l) && Number.isNaN(c);
    if (hasNone || (!canBeZero && o === 0 && h === 0 && l === 0 && c === 0)) {
      remarks.empty.add(rows[index]);
      continue;
    }
    kept[count++] = index;
    if (Number.isNaN(o + h + l + c)) remarks.partial.add(rows[index]);
    else if (h < l) remarks.inverted.add(rows[index]);
    else if (o > h || c > h || o < l || c < l) remarks.outside.add(rows[index]);
  }
  return kept.subarray(0, count);
}

/** The rows of each symbol that has any. */
function groupsOf(rows: Uint32Array, symbols: Labels | undefined): [string, Uint32Array][] {
  if (rows.length === 0) return [];
  if (!symbols || symbols.names.length === 1) return [[symbols?.names[0] ?? '', rows]];
  const { names, codes } = symbols;
  const counts = new Uint32Array(names.length);
  for (const row of rows) counts[codes[row]]++;
  const groups = names.map((name, code): [string, Uint32Array] => [
    name,
    new Uint32Array(counts[code]),
  ]);
  counts.fill(0);
  for (const row of rows) groups[codes[row]][1][counts[codes[row]]++] = row;
  return groups.filter(([, own]) => own.length > 0);
}
