/* Finds the columns that say when a row is. */
import { DAY, MINUTE } from '../../../core/bars/interval.ts';
import { dateIn, packParts } from '../cells/date-order.ts';
import { readMoment } from '../cells/dates.ts';
import { countingOf } from '../cells/epochs.ts';
import { isNumber } from '../cells/numbers.ts';
import { wordsOf } from '../cells/words.ts';
import { countIn } from '../columns/time-column.ts';
import { DATE_ORDERS } from '../options.ts';
import { type Cell, isBlank, quote, textOf } from '../table.ts';
import { type Head, isClock, isDate, isTime } from './head.ts';
import { type Heading, means, readHeading } from './heading.ts';

const WIDEST_OFFSET = 14 * 60 * MINUTE;

export function cellsOf({ sample }: Head, column: number): Cell[] {
  return sample.map((row) => row[column]).filter((cell) => !isBlank(cell));
}

export function mostly(cells: readonly Cell[], test: (cell: Cell) => boolean): boolean {
  return cells.length > 0 && 2 * cells.filter(test).length >= cells.length;
}

/** The columns of the date or time, and of the time of day that goes with it. Either may be −1. */
export function findTimeColumns(head: Head): { time: number; clock: number } {
  const { headings } = head;
  const columns = headings.map((_, column) => column);
  const cells = columns.map((column) => cellsOf(head, column));
  const rankOf = (column: number): number => {
    const { term, qualifier } = headings[column];
    const isEnd = /clos|end|expir|matur/i.test(qualifier);
    return term!.rank + (isEnd ? 2e4 : qualifier ? 1e4 : 0);
  };
  const headed = columns
    .filter((column) => means(headings[column], 'time'))
    .toSorted((a, b) => rankOf(a) - rankOf(b));
  const holdsTimes = (column: number): boolean =>
    mostly(cells[column], isTime) && !mostly(cells[column], isClock);

  const named = headed.filter(holdsTimes);
  // A trade's id can pass for a time in seconds, but not for a date or a time in a finer unit.
  const timely = columns.filter(
    (column) => holdsTimes(column) && !isNamedAmount(head, column, cells[column]),
  );
  const days = timely.filter((column) => cells[column].every(isCompactDay));
  const unnamed = timely
    .filter((column) => !isAmountBeside(head, days, column))
    .toSorted((a, b) => evidenceIn(cells[b]) - evidenceIn(cells[a]));
  const doubtful = headed.filter(
    (column) => !mostly(cells[column], isClock) && headings[column].qualifier === '',
  );
  const dated = unnamed.filter((column) => mostly(cells[column], isDate));
  const first = named.at(0) ?? dated.at(0) ?? doubtful.at(0) ?? unnamed.at(0) ?? -1;
  if (first < 0) return { time: -1, clock: -1 };

  if (isCalendarPart(headings[first]) && isCounted(cells[first], /^\d\d?$/)) {
    throw new Error(
      `The column ${quote(headings[first].text)} holds only a part of a date. Put whole dates, such as 2024-01-31, in one column.`,
    );
  }
  const clock = cells[first].every(isWholeDay) ? findClock(head, first, headed) : undefined;
  if (clock !== undefined) return { time: first, clock };

  // Of several that say the same, one that is exact and needs no guess is better than the first.
  const alike = named.filter((column) => column === first || agree(head, first, column));
  const isSure = (column: number): boolean =>
    !cells[column].some(isUndecided) && distinct(cells[column]) >= distinct(cells[first]);
  const isFiner = (column: number): boolean => distinct(cells[column]) > distinct(cells[first]);
  return { time: alike.find(isFiner) ?? alike.find(isSure) ?? first, clock: -1 };
}

/** The column with the times of day that go with the dates. `headed` are those named like a time. */
function findClock(head: Head, date: number, headed: readonly number[]): number | undefined {
  const { headings } = head;
  const dates = cellsOf(head, date);
  const doDatesRepeat = distinct(dates) < dates.length;
  const others = [...headed, date + 1, date - 1].filter(
    (column) => column !== date && headings[column] && !isTimeOfPrice(headings[column]),
  );
  const isNamedClock = (column: number): boolean =>
    headed.includes(column) &&
    headings[column].qualifier === '' &&
    !isCalendarPart(headings[column]);

  const clock = others.find((column) => {
    const cells = cellsOf(head, column);
    if (mostly(cells, isClock)) return true;
    if (isNamedClock(column)) {
      if (isCounted(cells, /^\d\d\.\d\d\.\d\d$/))
        return doDatesRepeat && !agree(head, date, column);
      return !mostly(cells, isTime) && isCounted(cells, /^\d{1,9}$|^0?[.,]\d+$/);
    }
    const isUnnamedNext = headings[column].text === '' && column === date + 1;
    return isUnnamedNext && (isPaddedClock(cells) || runsThroughDays(head, date, column));
  });
  // To pass over times that cannot be read would leave one bar of each day, so they are refused.
  const isUnread = (column: number): boolean =>
    isNamedClock(column) &&
    isCounted(cellsOf(head, column), /\d/) &&
    !mostly(cellsOf(head, column), isTime);
  return clock ?? (doDatesRepeat ? others.find(isUnread) : undefined);
}

const isCalendarPart = ({ text }: Heading): boolean =>
  /day|month|year|^(tag|jour|d[ií]a|giorno)$/i.test(text);

/** "High time" says when the day's high was, and not when its bar starts. */
const isTimeOfPrice = ({ qualifier }: Heading): boolean =>
  wordsOf(qualifier).some((word) => means(readHeading(word), 'high', 'low'));

/** Whether two columns tell the same times, as a day of expiry or of settlement does not. */
function agree({ sample }: Head, ours: number, theirs: number): boolean {
  const isNear = (a: number, b: number): boolean =>
    a % DAY === 0 && b % DAY === 0 ? a === b : Math.abs(a - b) < DAY + WIDEST_OFFSET;
  const matches = sample.filter((row) =>
    readingsOf(row[ours]).some((a) => readingsOf(row[theirs]).some((b) => isNear(a, b))),
  );
  return 2 * matches.length > sample.length;
}

/** Each wall time that a cell may stand for. */
function readingsOf(cell: Cell | undefined = ''): number[] {
  if (cell instanceof Date) return [cell.getTime()];
  const count = countIn(cell);
  if (!Number.isNaN(count)) return [countingOf(Float64Array.of(count), false).toTime(count)];
  const { date = NaN, time = 0 } = readMoment(textOf(cell)) ?? {};
  return typeof date === 'number'
    ? [date + time]
    : DATE_ORDERS.map((order) => dateIn(order, packParts(date)) + time);
}

const distinct = (cells: readonly Cell[]): number => new Set(cells.map(textOf)).size;

const isUndecided = (cell: Cell): boolean => typeof readMoment(textOf(cell))?.date === 'object';

function isWholeDay(cell: Cell): boolean {
  if (cell instanceof Date) return cell.getTime() % DAY === 0;
  const count = countIn(cell);
  return Number.isNaN(count)
    ? !readMoment(textOf(cell))?.time
    : Number.isInteger(count) && count < 1e8;
}

const isCounted = (cells: readonly Cell[], pattern: RegExp): boolean =>
  mostly(cells, (cell) => pattern.test(textOf(cell)));

/** Without a heading, 0930 or 093000 is told from a price by its zeros and by being on the minute. */
function isPaddedClock(cells: readonly Cell[]): boolean {
  const texts = cells.map(textOf);
  const isShort = texts.every((text) => /^([01]\d|2[0-3])[0-5]\d$/.test(text));
  return (
    texts.length > 0 &&
    (texts.every((text) => /^([01]\d|2[0-3])[0-5]\d00$/.test(text)) ||
      (isShort && texts.some((text) => text.startsWith('0'))))
  );
}

/** Once a spreadsheet has taken its zeros, 930 or 93000 is told by moving one way through each day. */
function runsThroughDays({ sample, headings }: Head, date: number, column: number): boolean {
  const texts = sample.map((row) => textOf(row[column]));
  const fits = (pattern: RegExp): boolean => texts.every((text) => pattern.test(text));
  if (!fits(/^(([01]?\d|2[0-3])?[0-5])?\d$/) && !fits(/^(0|(([01]?\d|2[0-3])?[0-5])?\d00)$/))
    return false;
  const steps = sample.flatMap((row, n) =>
    n > 0 && textOf(row[date]) === textOf(sample[n - 1][date]) ? [+texts[n] - +texts[n - 1]] : [],
  );
  return (
    steps.length > 1 &&
    texts.some((text) => text.length > 2) &&
    // Prices of trades in whole numbers would be followed by no more than their sizes.
    headings.length - column > 4 &&
    (steps.every((step) => step > 0) || steps.every((step) => step < 0))
  );
}

/** A volume can be as large as a Unix time. */
function isNamedAmount({ headings }: Head, column: number, cells: readonly Cell[]): boolean {
  const heading = headings[column];
  return (
    heading.term !== undefined &&
    !means(heading, 'time') &&
    !/^index$/i.test(heading.text) &&
    mostly(cells, isNumber)
  );
}

const isCompactDay = (cell: Cell): boolean =>
  /^(19|20)\d\d(0[1-9]|1[0-2])[0-3]\d$/.test(textOf(cell));

/** Beside dates such as 20240115, ten digits that leap about and tell other days are an amount. */
function isAmountBeside(head: Head, days: readonly number[], column: number): boolean {
  const seconds = cellsOf(head, column).map(countIn);
  return (
    seconds.every((count) => count >= 1e8 && count < 1e11) &&
    Math.max(...seconds) - Math.min(...seconds) > DAY / 1000 &&
    days.some((dates) => !agree(head, dates, column))
  );
}

function evidenceIn(cells: readonly Cell[]): number {
  if (mostly(cells, isDate)) return 4;
  const counts = cells.map(countIn);
  const steps = counts.slice(1).map((count, row) => count - counts[row]);
  const isOrdered = steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
  if (counts[0] > 1e11) return isOrdered || counts.every(Number.isInteger) ? 3 : 0;
  return isOrdered ? (steps.every((step) => Math.abs(step) === 1) ? 1 : 2) : 0;
}
