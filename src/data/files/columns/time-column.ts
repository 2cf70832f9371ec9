import { areDates } from '../../../core/bars/calendar.ts';
import { instantOf, UTC, type Zone } from '../../../core/bars/zone.ts';
import { dateIn, DateOrderVote, packParts } from '../cells/date-order.ts';
import { type Moment, readClock, readMoment, withColons } from '../cells/dates.ts';
import { clockCounting, countingOf } from '../cells/epochs.ts';
import { plainNumber, readNumber } from '../cells/numbers.ts';
import type { DateOrder } from '../options.ts';
import { RowNote } from '../row-note.ts';
import type { OffsetChanges } from '../stated-zone.ts';
import { type Cell, quote, textOf } from '../table.ts';
import { Growing } from './growing.ts';
import type { Sighting } from './number-column.ts';

/** How a column writes its dates. All of its cells must agree. */
type Style = 'a number' | 'a date with a clear order' | 'a date with the year last';

export interface Times {
  readonly values: Float64Array;
  /** Whether they are wall times, which belong to whatever zone the user names. */
  readonly isLocal: boolean;
  /** The zone that its cells name, and the offsets that they state. */
  readonly zoneName: string | undefined;
  readonly changes: OffsetChanges;
  readonly dateOrder: DateOrder | undefined;
  readonly notes: string[];
}

const POINT = '.'.charCodeAt(0);

/** The number in a time column. One that a spreadsheet cut to 1.7E+12 no longer says when it was. */
export function countIn(cell: Cell): number {
  if (typeof cell !== 'string') return typeof cell === 'number' ? cell : NaN;
  const plain = plainNumber(cell, POINT);
  if (!Number.isNaN(plain) || cell.includes(':') || isRounded(cell)) return plain;
  // Dates such as 01.02.2024 are no numbers, and 45293,5 can only have a decimal comma.
  const { value = NaN, doubts } = readNumber(cell) ?? {};
  return doubts ? Math.round(1000 * value) : value;
}

const isRounded = (text: string): boolean => /^\s*\d([.,]\d{1,6})?e\+?\d+\s*$/i.test(text);

/** Reads a column of dates or times, and the column of times of day that may go with it. */
export class TimeColumn {
  readonly #isHeadedDate: boolean;
  readonly #zone: Zone;
  readonly #vote: DateOrderVote;
  /** Numbers, packed parts or whole times, by the style. */
  readonly #dates = new Growing();
  /** What is to be added to each date, if that is not known yet. */
  readonly #rests = new Growing();
  /** Times of day that are written as bare numbers, and the most digits that they have. */
  readonly #counts = new Growing();
  #countWidth = 0;
  readonly #blankClocks = new RowNote('Kept', 'with no time of day', 'midnight was taken');
  readonly #changes = { rows: [] as number[], offsets: [] as number[] };
  #offset: number | undefined;
  #first: (Sighting & { style: Style; hasZone: boolean; zoneName: string | undefined }) | undefined;

  constructor(isHeadedDate: boolean, order: DateOrder | undefined, zone: Zone) {
    this.#isHeadedDate = isHeadedDate;
    this.#vote = new DateOrderVote(order);
    this.#zone = zone;
  }

  add(cell: Cell, clockCell: Cell | undefined, row: number): void {
    const isCounted = this.#first === undefined || this.#first.style === 'a number';
    const count = isCounted ? countIn(cell) : NaN;
    const moment: Moment | undefined = Number.isFinite(count)
      ? undefined
      : cell instanceof Date
        ? { date: cell.getTime(), time: 0, offset: 0 }
        : readMoment(String(cell));
    if (!Number.isFinite(count) && (!moment || Number.isNaN(moment.date)))
      throw this.#notATime({ row, cell });

    const clock = clockCell === undefined ? moment : this.#readClock(clockCell, row);
    const date = moment?.date ?? count;
    const style: Style = !moment
      ? 'a number'
      : typeof date === 'number'
        ? 'a date with a clear order'
        : 'a date with the year last';
    const first = (this.#first ??= {
      row,
      cell,
      style,
      hasZone: clock?.offset !== undefined,
      zoneName: clock?.zone,
    });
    if (style !== first.style || clock?.zone !== first.zoneName) throw this.#mixed({ row, cell });

    const rest = (clock?.time ?? 0) - this.#offsetOf(clock?.offset, { row, cell });
    if (typeof date !== 'number') this.#vote.add(date, String(cell), row);
    if (style === 'a date with a clear order') return this.#dates.push((date as number) + rest);
    this.#dates.push(typeof date === 'number' ? date : packParts(date));
    if (clock || clockCell !== undefined) this.#rests.push(rest);
  }

  /** `rows` has the number of each row. */
  finish(rows: Float64Array): Times {
    const { style, hasZone, zoneName } = this.#first!;
    const values = this.#dates.take();
    const counting = style === 'a number' ? countingOf(values, this.#isHeadedDate) : undefined;
    const dateOrder = style === 'a date with the year last' ? this.#vote.result() : undefined;
    const toTime = dateOrder
      ? (parts: number): number => dateIn(dateOrder, parts)
      : counting?.toTime;
    const rests = this.#rests.take();
    const counts = this.#counts.take();
    const toClock = clockCounting(counts, this.#countWidth);

    for (let index = 0; index < values.length; index++) {
      const date = toTime ? toTime(values[index]) : values[index];
      const clock = index < counts.length ? toClock(counts[index]) : 0;
      if (Number.isNaN(date)) throw this.#notATime({ row: rows[index], cell: values[index] });
      if (Number.isNaN(clock)) throw notAClock({ row: rows[index], cell: counts[index] });
      values[index] = date + clock + (index < rests.length ? rests[index] : 0);
    }
    const isLocal =
      !hasZone && !counting?.isInstant && (zoneName !== undefined || !areDates(values));
    const notes = [...(counting?.note ? [counting.note] : []), ...this.#blankClocks.sentences()];
    return { values, isLocal, zoneName, changes: this.#changes, dateOrder, notes };
  }

  #readClock(cell: Cell, row: number): ReturnType<typeof readClock> {
    const text = textOf(cell);
    if (text === '') this.#blankClocks.add(row);
    const clock = readClock(text.includes(':') ? text : withColons(text || '0:00'));
    const count = clock ? NaN : plainNumber(text.replace(',', '.'), POINT);
    const isCounted = this.#counts.length > 0 || (!clock && this.#dates.length === 0);
    if (!isCounted && clock) return clock;
    if (!isCounted || !(count >= 0 || text === '')) throw notAClock({ row, cell });
    this.#counts.push(count || 0);
    this.#countWidth = Math.max(this.#countWidth, text.split('.')[0].length);
    return undefined;
  }

  /** Times with and without a zone can stand together only if those without are in UTC. */
  #offsetOf(offset: number | undefined, sighting: Sighting): number {
    if ((offset !== undefined) !== this.#first!.hasZone && this.#zone !== UTC)
      throw this.#mixed(sighting);
    if (offset !== undefined && offset !== this.#offset) {
      this.#changes.rows.push(this.#dates.length);
      this.#changes.offsets.push((this.#offset = offset));
    }
    return offset ?? 0;
  }

  #mixed({ row, cell }: Sighting): Error {
    const first = this.#first!;
    return new Error(
      `Row ${row}: the date ${quote(cell)} is not written like ${quote(first.cell)} in row ${first.row}. ` +
        'A spreadsheet may have converted only some of them. Write all dates alike.',
    );
  }

  #notATime({ row, cell }: Sighting): Error {
    const advice = isRounded(String(cell))
      ? 'A spreadsheet has rounded it; use the file as it was before.'
      : 'Write it like 2024-01-31 or 2024-01-31T09:30:00-05:00.';
    return new Error(`Row ${row}: ${quote(cell)} is not a date or a time. ${advice}`);
  }
}

function notAClock({ row, cell }: Sighting): Error {
  return new Error(`Row ${row}: ${quote(cell)} is not a time of day. Write it like 09:30:00.`);
}

/**
 * Turns one symbol's wall times into instants, in place. In the hour that comes twice, the order of
 * the rows tells which is meant. Bars cannot share a time; trades can.
 */
export function placeInZone(times: Float64Array, zone: Zone, mayRepeat: boolean): void {
  const step = times[0] > times.at(-1)! ? -1 : 1;
  let previous = -Infinity;
  for (let row = step > 0 ? 0 : times.length - 1; row >= 0 && row < times.length; row += step) {
    const first = instantOf(zone, times[row]);
    const isPast = mayRepeat ? first < previous : first <= previous;
    previous = times[row] = isPast ? instantOf(zone, times[row], 'second') : first;
  }
}
