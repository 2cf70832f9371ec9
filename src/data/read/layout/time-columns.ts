/* Finds the columns that say when a row is. */
import { DAY } from '../../../bars/interval.ts';
import { readMoment } from '../cells/dates.ts';
import { isNumber } from '../cells/numbers.ts';
import { countIn } from '../columns/time-column.ts';
import { type Cell, isBlank, textOf } from '../table.ts';
import { type Head, isClock, isDate, isTime } from './head.ts';
import { means } from './heading.ts';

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
  const unnamed = columns
    .filter((column) => holdsTimes(column) && !isNamedAmount(head, column, cells[column]))
    .toSorted((a, b) => evidenceIn(cells[b]) - evidenceIn(cells[a]));
  const doubtful = headed.filter(
    (column) => !mostly(cells[column], isClock) && headings[column].qualifier === '',
  );
  const dated = unnamed.filter((column) => mostly(cells[column], isDate));
  const first = named.at(0) ?? dated.at(0) ?? doubtful.at(0) ?? unnamed.at(0) ?? -1;
  if (first < 0) return { time: -1, clock: -1 };

  const isBareClock = (column: number): boolean =>
    headed.includes(column)
      ? !holdsTimes(column) &&
        headings[column].qualifier === '' &&
        isCounted(cells[column], /^\d{1,9}$|^0?\.\d+$/) &&
        !/day|month|year/i.test(headings[column].text)
      : headings[column].text === '' && column === first + 1 && isPaddedClock(cells[column]);
  const clock = cells[first].every(isWholeDay)
    ? [...headed, first + 1, first - 1]
        .filter((column) => column !== first && columns.includes(column))
        .find((column) => mostly(cells[column], isClock) || isBareClock(column))
    : undefined;
  if (clock !== undefined) return { time: first, clock };

  // Of several, one that is exact and needs no guess is better than the first.
  const isSure = (column: number): boolean =>
    !cells[column].some(isUndecided) && distinct(cells[column]) >= distinct(cells[first]);
  const isFiner = (column: number): boolean => distinct(cells[column]) > distinct(cells[first]);
  return { time: named.find(isFiner) ?? named.find(isSure) ?? first, clock: -1 };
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

function evidenceIn(cells: readonly Cell[]): number {
  if (mostly(cells, isDate)) return 4;
  const counts = cells.map(countIn);
  const steps = counts.slice(1).map((count, row) => count - counts[row]);
  const isOrdered = steps.every((step) => step >= 0) || steps.every((step) => step <= 0);
  if (counts[0] > 1e11) return isOrdered || counts.every(Number.isInteger) ? 3 : 0;
  return isOrdered ? (steps.every((step) => Math.abs(step) === 1) ? 1 : 2) : 0;
}
