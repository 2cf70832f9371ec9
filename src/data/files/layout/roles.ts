/* Gives each column its role, from the headings and the first rows. */
import { isNumber, readNumber } from '../cells/numbers.ts';
import { keyOf } from '../cells/words.ts';
import { Ambiguity, NotPrices } from '../faults.ts';
import type { Role } from '../options.ts';
import { quote, textOf } from '../table.ts';
import { type Head, isTime } from './head.ts';
import { type Heading, isDerived, isPartial, means } from './heading.ts';
import { cellsOf, findTimeColumns, mostly } from './time-columns.ts';
import type { Meaning } from './vocabulary.ts';

export interface Layout {
  readonly roles: Role[];
  /** In a table with columns for several symbols, whose each column is. It is '' for shared ones. */
  readonly owners: readonly string[];
}

export const PRICES = ['open', 'high', 'low', 'close'] as const;

/** For each role, the meanings that can fill it, the best first. */
const FILLED_BY = new Map<Role, readonly Meaning[]>([
  ['close', ['close', 'last', 'price', 'bid']],
  ['open', ['open']],
  ['high', ['high']],
  ['low', ['low']],
  ['volume', ['volume', 'ticks', 'quantity']],
  ['adjusted', ['adjusted']],
  ['scale', ['scale']],
]);

export function listOf(headings: readonly Heading[]): string {
  const names = headings.map(({ text }) => text).filter(Boolean);
  return names.length === 0 ? '' : ` among ${names.slice(0, 8).map(quote).join(', ')}`;
}

/** A table whose headings name no close comes back without one; shape.ts may yet find it. */
export function layoutOf(head: Head): Layout {
  const { headings } = head;
  const { time, clock } = findTimeColumns(head);
  if (time < 0) throw new NotPrices(`There is no date or time column${listOf(headings)}.`);

  const roles = headings.map((heading, column): Role => {
    if (column === time || column === clock) return column === time ? 'time' : 'clock';
    const cells = cellsOf(head, column).filter((cell) => !Number.isNaN(readNumber(cell)?.value));
    const isNumeric = cells.length === 0 || mostly(cells, isNumber);
    const isOtherTime = means(heading, 'time') && mostly(cells, isTime);
    return isNumeric && !isOtherTime ? 'extra' : 'ignore';
  });
  const free = roles.flatMap((_, column) => (column === time || column === clock ? [] : [column]));
  const symbol = free
    .filter((column) => means(headings[column], 'symbol', 'name'))
    .filter((column) => headings[column].qualifier === '' && cellsOf(head, column).length > 0)
    .toSorted((a, b) => headings[a].term!.rank - headings[b].term!.rank);
  for (const column of symbol) roles[column] = 'ignore';
  const best = symbol.find((column) => means(headings[column], 'symbol')) ?? symbol.at(0);
  if (best !== undefined) roles[best] = 'symbol';
  else if (roles[0] === 'ignore' && headings.every(({ text }) => !text)) roles[0] = 'symbol';

  const qualifiers = priceQualifiers(head, free);
  const owners = ownersOf(head, qualifiers);
  for (const owner of new Set(owners)) {
    const own = free.filter((column) => owners[column] === owner);
    const qualifier = qualifiers.length > 1 ? owner : (qualifiers.at(0) ?? '');
    for (const [role, meanings] of FILLED_BY) {
      const column = choose(head, own, role, meanings, qualifier);
      if (column !== undefined) roles[column] = role;
    }
  }
  // Some files have only the adjusted close.
  if (!roles.includes('close') && roles.includes('adjusted')) {
    for (const column of free) if (roles[column] === 'adjusted') roles[column] = 'close';
    for (const role of ['open', 'high', 'low', 'volume'] as const) {
      const column = free.find(
        (one) => means(headings[one], role) && /^adj$/i.test(headings[one].qualifier),
      );
      if (column !== undefined && !roles.includes(role)) roles[column] = role;
    }
  }
  checkLoneLetter(headings, roles);
  return { roles, owners };
}

/** Beside "AAPL" and "MSFT", "C" may be Citigroup. */
function checkLoneLetter(headings: readonly Heading[], roles: readonly Role[]): void {
  const close = headings[roles.indexOf('close')]?.text ?? '';
  if (!/^[A-Z]$/.test(close) || (roles.includes('high') && roles.includes('low'))) return;
  const ticker = headings.find(
    ({ text, term }, column) => roles[column] === 'extra' && !term && /^[A-Z]{1,5}$/.test(text),
  );
  if (ticker) {
    throw new Ambiguity(
      'columns',
      `Beside ${quote(ticker.text)}, the column ${quote(close)} could be the price or a symbol.`,
    );
  }
}

/** The roles that the user gave. Columns after those are left out. */
export function chosenLayout(head: Head, chosen: readonly Role[]): Layout {
  const { length } = head.headings;
  if (chosen.length > length)
    throw new Error(`${chosen.length} columns were named, but the file has ${length}.`);
  const roles = head.headings.map((_, column) => chosen.at(column) ?? 'ignore');
  const closes = roles.flatMap((role, column) => (role === 'close' ? [column] : []));
  const owners = ownersOf(head, closes.length > 1 ? priceQualifiers(head, closes) : []);
  // Closes side by side, with nothing else, are the symbols that head them.
  const isWide = !roles.includes('open') && closes.length > 1 && new Set(owners).size === 1;
  if (isWide) for (const column of closes) owners[column] = head.headings[column].text;

  for (const role of ['time', 'close'] as const)
    if (!roles.includes(role)) throw new Error(`Choose the column that holds the ${role}.`);
  const keys = roles.map((role, column) => `${role} ${owners[column]}`);
  const twice = roles.find(
    (role, column) => role !== 'extra' && role !== 'ignore' && keys.indexOf(keys[column]) < column,
  );
  if (twice) throw new Error(`Only one column can be the ${twice}.`);
  return { roles, owners };
}

/** With no plain close, those of "AAPL.Close" and "MSFT.Close", or of "Close (USD)". */
function priceQualifiers({ headings }: Head, columns: readonly number[]): string[] {
  for (const meaning of FILLED_BY.get('close')!) {
    const closes = columns
      .map((column) => headings[column])
      .filter((heading) => means(heading, meaning) && !isDerived(heading));
    if (closes.some(({ qualifier }) => qualifier === '')) return [];
    const isPlainLater = columns.some(
      (column) => means(headings[column], 'last', 'price') && headings[column].qualifier === '',
    );
    const hasOpen = (qualifier: string): boolean =>
      headings.some((heading) => means(heading, 'open') && heading.qualifier === qualifier);
    const usable = closes.filter(({ qualifier }) => !isPlainLater || hasOpen(qualifier));
    if (usable.length > 0) return [...new Set(usable.map(({ qualifier }) => qualifier))];
  }
  return [];
}

function ownersOf({ headings, tickers }: Head, qualifiers: readonly string[]): string[] {
  if (tickers) return [...tickers];
  const isOwned = (qualifier: string): boolean =>
    qualifiers.length > 1 && qualifiers.includes(qualifier);
  return headings.map(({ qualifier }) => (isOwned(qualifier) ? qualifier : ''));
}

function choose(
  head: Head,
  columns: readonly number[],
  role: Role,
  meanings: readonly Meaning[],
  qualifier: string,
): number | undefined {
  const { headings } = head;
  const scoreOf = (column: number): number => {
    const heading = headings[column];
    const isPlain = heading.qualifier === qualifier || heading.qualifier === '';
    const isUsable = isPlain || (role === 'volume' && !isDerived(heading) && !isPartial(heading));
    if (!isUsable || !means(heading, ...meanings)) return Infinity;
    const fit = heading.qualifier === qualifier ? 0 : isPlain ? 1 : 2;
    // MetaTrader's quotes have a column for the last trade, and leave it empty.
    const isEmpty = role === 'close' && cellsOf(head, column).length === 0;
    return (
      1e7 * +isEmpty +
      1e6 * fit +
      1e4 * meanings.indexOf(heading.term!.meaning) +
      heading.term!.rank
    );
  };
  const [first, second] = columns
    .filter((column) => scoreOf(column) < Infinity)
    .toSorted((a, b) => scoreOf(a) - scoreOf(b));
  const isTwin =
    second !== undefined &&
    keyOf(headings[first].text) === keyOf(headings[second].text) &&
    head.sample.some((row) => textOf(row[first]) !== textOf(row[second]));
  if (isTwin && role !== 'volume') {
    throw new Ambiguity(
      'columns',
      `Two columns are named ${quote(headings[first].text.toLowerCase())}, and they differ.`,
    );
  }
  return first;
}
