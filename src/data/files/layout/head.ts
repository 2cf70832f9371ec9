/* Finds the table in the first rows of a file: past its title, and with or without headings. */
import { readClock, readMoment } from '../cells/dates.ts';
import { looksLikeTime } from '../cells/epochs.ts';
import { isNumber } from '../cells/numbers.ts';
import { countIn } from '../columns/time-column.ts';
import { NotPrices } from '../faults.ts';
import { type Cell, isBlank, nameIn, type Row, textOf } from '../table.ts';
import { type Heading, means, readHeading } from './heading.ts';

export interface Head {
  /** One for each column. Those of a file with no header are empty. */
  readonly headings: readonly Heading[];
  /** The symbol that a second row of headings gives each column, if there is such a row. */
  readonly tickers: readonly string[] | undefined;
  /** The index of the first row of data, and how many cells most such rows have. */
  readonly start: number;
  readonly usualLength: number;
  /** The indexes of the rows above it that say something else. */
  readonly skipped: readonly number[];
  readonly sample: readonly Row[];
}

/** A header is looked for this far down. */
const MAX_TITLE_ROWS = 100;

export function isDate(cell: Cell | undefined): boolean {
  return cell instanceof Date || (typeof cell === 'string' && readMoment(cell) !== undefined);
}

export function isTime(cell: Cell | undefined): boolean {
  return isDate(cell) || (cell !== undefined && looksLikeTime(countIn(cell)));
}

export const isClock = (cell: Cell): boolean => readClock(textOf(cell)) !== undefined;

const isValue = (cell: Cell): boolean => isNumber(cell) || isDate(cell) || isClock(cell);
const filledLength = (row: Row): number => row.findLastIndex((cell) => !isBlank(cell)) + 1;

const isTickerRow = (row: Row | undefined): boolean =>
  row !== undefined && means(readHeading(nameIn(row[0])), 'symbol');

export function findHead(rows: readonly Row[]): Head {
  if (rows.every((row) => filledLength(row) === 0)) throw new NotPrices('The file is empty.');
  checkSplit(rows);
  const header = headerIn(rows);

  let start = rows.findIndex((row, index) =>
    header < 0 ? isDataRow(row) : index > header && row.some(isValue) && !isTickerRow(row),
  );
  if (header < 0 && start < 0) {
    throw new NotPrices(
      'There is no table of prices here: no row has a date or a time and a number.',
    );
  }
  if (start < 0) start = rows.length;
  const sample = rows.slice(start).filter((row) => row.some(isValue));
  if (header < 0) return withoutHeader(rows, start, sample);

  const between = rows.slice(header + 1, start);
  const names = unmerged(rows[header].map(nameIn), between.at(0));
  // Below pandas' rows of headings, one more names the index and nothing else.
  const index = between.find((row) => filledLength(row) === 1);
  if (index && means(readHeading(nameIn(index[0])), 'time')) names[0] = nameIn(index[0]);
  const neighbours = [rows[header + 1], rows[header - 1]].filter(
    (row) => row !== undefined && row !== rows[start],
  );
  const tickerRow =
    neighbours.find(isTickerRow) ?? neighbours.find((row) => tellsApart(row, names));

  const usedLength = commonest(sample.map(filledLength));
  const width = Math.max(filledLength(names), Math.min(names.length, usedLength));
  return {
    headings: names.slice(0, width).map(readHeading),
    tickers: tickerRow && filledForward(tickerRow, width),
    start,
    usualLength: commonest(sample.map(({ length }) => length)),
    skipped: remarksIn(rows, start, [rows[header], tickerRow, index]),
    sample,
  };
}

/** A spreadsheet that expects another separator puts each line whole into its first column. */
function checkSplit(rows: readonly Row[]): void {
  const holdsLine = ([cell]: Row): boolean => isDataRow(textOf(cell).split(/[,;\t]/));
  if (rows.every((row) => filledLength(row) <= 1) && rows.some(holdsLine)) {
    throw new Error(
      'Each row lies whole in one cell. Open the file as it was before a spreadsheet saved it, or split it with Text to Columns.',
    );
  }
}

/** A workbook merges "Close" over the columns of all the symbols that the row below names. */
function unmerged(names: string[], below: Row | undefined): string[] {
  const filled = filledForward(names, names.length).with(0, names[0]);
  if (!below || !tellsApart(below, filled) || tellsApart(below, names)) return names;
  // Symbols come again under each heading, as a row of units need not.
  const labels = below.slice(1, names.length).map(nameIn);
  return isTickerRow(below) || 2 * new Set(labels).size <= labels.length ? filled : names;
}

function withoutHeader(rows: readonly Row[], start: number, sample: readonly Row[]): Head {
  const usualLength = commonest(sample.map(({ length }) => length));
  const widest = Math.max(...sample.filter((row) => row.length === usualLength).map(filledLength));
  return {
    headings: Array.from({ length: widest }, () => readHeading('')),
    tickers: undefined,
    start,
    usualLength,
    skipped: remarksIn(rows, start, []),
    sample,
  };
}

/** The row with the most known headings, or else the row of words just above the data. Or −1. */
function headerIn(rows: readonly Row[]): number {
  const top = rows.slice(0, MAX_TITLE_ROWS);
  const dataLength = commonest(rows.filter(isDataRow).map(filledLength));
  const data = top.findIndex((row) => isDataRow(row) && filledLength(row) >= dataLength);
  const scores = top
    .slice(0, data < 0 ? undefined : data)
    .map((row) => row.filter((cell) => typeof cell === 'string' && isKnown(cell)).length);
  const best = Math.max(0, ...scores);
  if (best >= 2) return scores.indexOf(best);

  const above = top.findLastIndex((row, index) => index < data && filledLength(row) > 0);
  if (above >= 0)
    return filledLength(top[above]) >= dataLength && !top[above].some(isValue) ? above : -1;
  return best > 0 ? scores.indexOf(best) : -1;
}

const isKnown = (cell: string): boolean =>
  !isValue(cell) && readHeading(nameIn(cell)).term !== undefined;

function isDataRow(row: Row): boolean {
  const time = row.findIndex(isTime);
  return time >= 0 && row.some((cell, column) => column !== time && isNumber(cell));
}

/** Whether a row has different words over or under headings that repeat, as in a table of many symbols. */
function tellsApart(row: Row, names: readonly string[]): boolean {
  const labels = filledForward(row, names.length);
  const closes = names.flatMap((name, column) =>
    means(readHeading(name), 'close') ? [labels[column]] : [],
  );
  return closes.length > 1 && new Set(closes).size === closes.length;
}

/** A merged cell has its text in its first column only. */
function filledForward(row: Row, width: number): string[] {
  let last = '';
  return Array.from({ length: width }, (_, column) =>
    column === 0 ? '' : (last = nameIn(row[column]) || last),
  );
}

function remarksIn(
  rows: readonly Row[],
  end: number,
  used: readonly (Row | undefined)[],
): number[] {
  return rows
    .slice(0, end)
    .flatMap((row, index) => (filledLength(row) > 0 && !used.includes(row) ? [index] : []));
}

function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].toSorted((a, b) => b[1] - a[1]).at(0)?.[0] ?? 0;
}
