/* Tells from a whole column whether 01/02/2024 is in January or in February. */
import { Ambiguity } from '../faults.ts';
import { DATE_ORDERS, type DateOrder } from '../options.ts';
import { quote } from '../table.ts';
import { dateOf, type DateParts } from './dates.ts';

const NAMES = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

/** Parts as one number, so that a column of them fits a typed array. */
export const packParts = ([a, b, c]: DateParts): number => (100 * a + b) * 10_000 + c;

export function dateIn(order: DateOrder, packed: number): number {
  const [a, b, c] = [Math.floor(packed / 1e6), Math.floor(packed / 1e4) % 100, packed % 1e4];
  if (order === 'ymd') return dateOf(a, b, c);
  return order === 'dmy' ? dateOf(c, b, a) : dateOf(c, a, b);
}

export class DateOrderVote {
  /** Each order that is out, with the row that ruled it out. */
  readonly #ruledOut = new Map<DateOrder, string>();
  readonly #orders: readonly DateOrder[];
  #previous: DateParts | undefined;
  /** The first date that differs between the orders. */
  #example: { readonly text: string; readonly packed: number } | undefined;
  /** How much more often the first part has changed than the last. A year changes least. */
  #firstLead = 0;

  constructor(chosen: DateOrder | undefined) {
    this.#orders = chosen ? [chosen] : DATE_ORDERS;
  }

  add(parts: DateParts, text: string, row: number): void {
    const packed = packParts(parts);
    const previous = this.#previous ?? parts;
    if (this.#previous && packParts(previous) === packed) return;
    this.#previous = parts;
    this.#firstLead += +(parts[0] !== previous[0]) - +(parts[2] !== previous[2]);

    const before = this.#alive;
    const dates = before.map((order) => dateIn(order, packed));
    if (dates.every(Number.isNaN)) throw this.#faultAt(row, text, packed, before);
    for (const [n, order] of before.entries())
      if (Number.isNaN(dates[n])) this.#ruledOut.set(order, `${quote(text)} in row ${row}`);
    if (dates[0] !== dates[1]) this.#example ??= { text, packed };
  }

  /** Throws an ambiguity unless just one reading is left. */
  result(): DateOrder {
    const alive = this.#alive;
    const likely = alive.filter((order) => order !== 'ymd' || this.#firstLead <= 0);
    const orders = likely.length > 0 ? likely : alive;
    const first = this.#example;
    if (orders.length === 1 || (!first && !orders.includes('ymd'))) return orders[0];

    const { text, packed } = first ?? {
      text: this.#previous!.join('/'),
      packed: packParts(this.#previous!),
    };
    const spell = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeZone: 'UTC' });
    const dates = orders.map((order) => spell.format(dateIn(order, packed)));
    throw new Ambiguity(
      'dateOrder',
      `The day/month order is ambiguous: ${quote(text)} could be ${dates.join(' or ')}.`,
      orders.map((order, n) => ({ value: order, label: `${dates[n]} (${NAMES[order]})` })),
    );
  }

  get #alive(): DateOrder[] {
    return this.#orders.filter((order) => !this.#ruledOut.has(order));
  }

  #faultAt(row: number, text: string, packed: number, alive: readonly DateOrder[]): Error {
    const fitting = DATE_ORDERS.find((order) => !Number.isNaN(dateIn(order, packed)));
    const witness = fitting && this.#ruledOut.get(fitting);
    const reason = !fitting
      ? 'is not a date'
      : witness
        ? `has the ${NAMES[fitting]}, but ${witness} does not. Write all dates in one order`
        : `is not a date with the ${NAMES[alive[0]]}`;
    return new Error(`Row ${row}: ${quote(text)} ${reason}.`);
  }
}
