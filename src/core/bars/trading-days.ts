/* Which dates a market trades on, and how they group into days, weeks and months. A date is its midnight in UTC. */
import { DAY, type Interval, WEEK } from './interval.ts';

/** The epoch fell on a Thursday. */
const EPOCH_WEEKDAY = 4;
const MONDAY = 1;

const remainder = (value: number, divisor: number): number =>
  ((value % divisor) + divisor) % divisor;

/** From 0 for Sunday. */
export function weekdayOf(date: number): number {
  return remainder(Math.floor(date / DAY) + EPOCH_WEEKDAY, 7);
}

/** The first of the month that is so many months after a date's own. */
export function monthsAfter(date: number, months: number): number {
  const day = new Date(date);
  return Date.UTC(1970, 12 * (day.getUTCFullYear() - 1970) + day.getUTCMonth() + months);
}

export class TradingDays {
  readonly #days: readonly boolean[];
  /** The date that began the week in which the epoch fell. */
  readonly #origin: number;
  /** How many days into a week each of its trading days is. */
  readonly #offsets: readonly number[];

  /** `days` has a flag for each day of the week, from Sunday. A week begins after the longest rest. */
  constructor(days: readonly boolean[]) {
    const restBefore = (day: number): number =>
      days[remainder(day - 1, 7)] ? 0 : 1 + restBefore(day - 1);
    const week = Array.from({ length: 7 }, (_, n) => n);
    const [first] = week
      .map((n) => (MONDAY + n) % 7)
      .filter((day) => days[day])
      .toSorted((a, b) => restBefore(b) - restBefore(a));
    this.#days = days;
    this.#origin = -remainder(EPOCH_WEEKDAY - first, 7) * DAY;
    this.#offsets = week.filter((n) => days[(first + n) % 7]);
  }

  has(date: number): boolean {
    return this.#days[weekdayOf(date)];
  }

  /** The trading date that is so many after the first one at or after `date`. −1 gives the last before it. */
  after(date: number, count: number = 0): number {
    return this.#dateNumbered(this.#numberOf(date) + count);
  }

  /** The dates, from one up to another, of the period of whole days that a trading date is in. */
  periodOf(date: number, { milliseconds: size, months }: Interval): [from: number, to: number] {
    if (months > 0) {
      const day = new Date(date);
      const into = remainder(12 * (day.getUTCFullYear() - 1970) + day.getUTCMonth(), months);
      return [monthsAfter(date, -into), monthsAfter(date, months - into)];
    }
    if (size % WEEK === 0) {
      const from = date - remainder(date - this.#origin, size);
      return [from, from + size];
    }
    const into = remainder(this.#numberOf(date) - this.#numberOf(0), size / DAY);
    return [this.after(date, -into), this.after(date, size / DAY - into)];
  }

  /** How many trading dates lie between the origin and this date. */
  #numberOf(date: number): number {
    const offsets = this.#offsets;
    const weeks = Math.floor((date - this.#origin) / WEEK);
    const day = (date - this.#origin - weeks * WEEK) / DAY;
    let passed = 0;
    while (offsets[passed] < day) passed++;
    return weeks * offsets.length + passed;
  }

  #dateNumbered(number: number): number {
    const { length } = this.#offsets;
    const weeks = Math.floor(number / length);
    return this.#origin + weeks * WEEK + this.#offsets[number - weeks * length] * DAY;
  }
}
