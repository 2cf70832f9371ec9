import { checkBarCount } from '../../core/bars/bars.ts';
import { calendarOf } from '../../core/bars/calendar.ts';
import { type Zone, zoneOf } from '../../core/bars/zone.ts';
import { isNumber, readNumber } from './cells/numbers.ts';
import { Growing } from './columns/growing.ts';
import { NumberColumn } from './columns/number-column.ts';
import { MAX_SYMBOLS, TextColumn } from './columns/text-column.ts';
import { TimeColumn } from './columns/time-column.ts';
import { type Head, isTime } from './layout/head.ts';
import { zoneHintIn, zoneIn } from './layout/heading-zone.ts';
import { means } from './layout/heading.ts';
import type { Layout } from './layout/roles.ts';
import type { ReadOptions } from './options.ts';
import { RowNote } from './row-note.ts';
import { type Cell, isBlank, quote, type Row } from './table.ts';

/** For each symbol. Every column costs 8 bytes a row, so a very wide file must not fill the memory. */
const MAX_EXTRAS = 32;
/** Columns of text that are read in case one of them turns out to hold the symbols. */
const MAX_SUSPECTS = 3;

const TOTALS = new Set<Cell>([
  'Total',
  'Totals',
  'Grand Total',
  'Sum',
  'Summe',
  'Итого',
  '合计',
  '合計',
]);

function hasDigit(cell: Cell | undefined): boolean {
  if (typeof cell !== 'string') return cell !== undefined;
  const first = cell.charCodeAt(0);
  return (first >= 48 && first <= 57) || (!/^\s*(#|\/\/)/.test(cell) && /\p{Nd}/u.test(cell));
}

/** Sorts the rows of a table into columns, and passes over those that are not data. */
export class Body {
  readonly time: TimeColumn;
  /** The zone of its wall times. */
  readonly zone: Zone;
  /** The zone that its headings name. */
  readonly zoneName: string | undefined;
  /** What the headings call that zone, if it had to be taken for UTC. */
  readonly zoneHint: string | undefined;
  /** Whether each row is known to become a bar. */
  readonly isBars: boolean;
  readonly numbers = new Map<number, NumberColumn>();
  readonly texts = new Map<number, TextColumn>();
  /** The number of each row that was kept. */
  readonly rows = new Growing();
  readonly remarks = new RowNote('Skipped', 'of text');
  readonly notes: string[] = [];

  readonly #head: Head;
  readonly #layout: Layout;
  readonly #timeAt: number;
  readonly #clockAt: number;
  /** A column that a row of data seldom leaves empty. */
  readonly #priceAt: number;
  /** The maps again, as plain lists for the loop over every row. */
  readonly #numberList: (readonly [number, NumberColumn])[];
  readonly #textList: (readonly [number, TextColumn])[];
  /** A row with numbers but no time. That is a total if no data follows it, and else a fault. */
  #total: { readonly row: number; readonly cell: Cell | undefined } | undefined;

  constructor(head: Head, layout: Layout, options: ReadOptions) {
    const { headings } = head;
    const { roles, owners } = layout;
    this.#head = head;
    this.#layout = layout;
    this.#timeAt = roles.indexOf('time');
    this.#clockAt = roles.indexOf('clock');
    const { text } = headings[this.#timeAt];
    const timeHeadings = `${text} ${headings[this.#clockAt]?.text ?? ''}`;
    const named = zoneIn(timeHeadings);
    const given = options.timezone ?? calendarOf(options).session?.timezone;
    this.zone = named ?? zoneOf(given);
    this.zoneName = named?.name;
    this.zoneHint = named || given ? undefined : zoneHintIn(timeHeadings);
    const isHeadedDate = /dat[eau]|fecha|tarih|дата|日|날짜|일자/i.test(text);
    this.time = new TimeColumn(isHeadedDate, options.dateOrder, this.zone);
    const isNamedClose = means(headings[roles.indexOf('close')] ?? headings[0], 'close');
    this.isBars = options.rows ? options.rows === 'bars' : roles.includes('open') || isNamedClose;

    const extras = new Map<string, number>();
    for (const [column, role] of roles.entries()) {
      if (role === 'time' || role === 'clock') continue;
      if (role === 'extra') extras.set(owners[column], (extras.get(owners[column]) ?? 0) + 1);
      if (role === 'extra' && extras.get(owners[column])! > MAX_EXTRAS) {
        roles[column] = 'ignore';
        this.notes[0] = `Only the first ${MAX_EXTRAS} extra columns were kept.`;
      } else if (role === 'symbol' || role === 'ignore') {
        const isSuspect =
          !options.columns && !roles.includes('symbol') && this.texts.size < MAX_SUSPECTS;
        if (role === 'symbol' || isSuspect) this.texts.set(column, new TextColumn());
      } else {
        const name = headings[column].text || `Column ${column + 1}`;
        this.numbers.set(column, new NumberColumn(name, options.decimal));
      }
    }
    this.#numberList = [...this.numbers];
    this.#textList = [...this.texts];
    this.#priceAt = roles.includes('close') ? roles.indexOf('close') : roles.indexOf('extra');
  }

  /** Whether every row will be a bar of the same symbol. */
  get isOneSeries(): boolean {
    return this.isBars && this.texts.size === 0;
  }

  /** Takes some rows, of which the first has this number. */
  add(rows: readonly Row[], firstRow: number): void {
    const { usualLength, headings } = this.#head;
    const [numbers, texts] = [this.#numberList, this.#textList];
    const isUsualFit = usualLength === headings.length;
    for (let index = 0; index < rows.length; index++) {
      const cells = rows[index];
      const row = firstRow + index;
      const isPlain =
        isUsualFit &&
        cells.length === usualLength &&
        cells[this.#priceAt] !== '' &&
        this.#hasTime(cells);
      if (!isPlain && !this.#isData(cells, row)) continue;
      if (this.#total) {
        throw new Error(
          `Row ${this.#total.row}: ${quote(this.#total.cell)} is not a date or a time.`,
        );
      }
      this.time.add(cells[this.#timeAt], this.#clockAt < 0 ? undefined : cells[this.#clockAt], row);
      this.rows.push(row);
      for (let n = 0; n < numbers.length; n++) numbers[n][1].add(cells[numbers[n][0]], row);
      for (let n = 0; n < texts.length; n++) texts[n][1].add(cells[texts[n][0]]);
    }
    this.check();
  }

  /** Throws the first fault in a column that matters, or names the limit that has been passed. */
  check(): void {
    const { roles } = this.#layout;
    for (const [column, { fault }] of this.numbers)
      if (fault && roles[column] !== 'extra' && roles[column] !== 'ignore') throw new Error(fault);
    const symbols = this.texts.get(roles.indexOf('symbol'));
    if (symbols?.isOverfull) {
      const limit = MAX_SYMBOLS.toLocaleString('en-US');
      throw new RangeError(`A file may hold at most ${limit} symbols.`);
    }
    if (!this.isBars) return;
    const longest = ({ counts }: TextColumn): number => Math.max(0, ...counts);
    const texts = [...this.texts.values()].filter(({ isOverfull }) => !isOverfull);
    checkBarCount(Math.min(this.rows.length, ...texts.map(longest)));
  }

  /** A row of totals may have added up the dates as well. */
  #hasTime(cells: Row): boolean {
    return hasDigit(cells[this.#timeAt]) && (this.#timeAt === 0 || !TOTALS.has(cells[0]));
  }

  /** A spreadsheet pads a footer or a dividend to the full width, but neither is a bar with no prices. */
  #isEmptyBar(cells: Row): boolean {
    const time = cells[this.#timeAt];
    if (!isBlank(cells[this.#priceAt])) return true;
    return (
      (isTime(time) || isNumber(time)) &&
      this.#numberList.every(([column]) => readNumber(cells[column] ?? ''))
    );
  }

  #isData(cells: Row, row: number): boolean {
    if (cells.every(isBlank)) return false;
    const width = this.#head.headings.length;
    const hasTime = this.#hasTime(cells);
    const fits = cells.length >= width && cells.slice(width).every(isBlank);
    const isComment = typeof cells[0] === 'string' && /^\s*(#|\/\/)/.test(cells[0]);
    const hasNumbers = !isComment && this.#numberList.some(([column]) => isNumber(cells[column]));
    if (hasTime && fits && (hasNumbers || this.#isEmptyBar(cells))) return true;
    if (hasNumbers && hasTime) {
      // A cell too many or too few shifts the prices into the wrong columns.
      const named = this.#head.headings.some(({ text }) => text)
        ? 'the header names'
        : 'others have';
      throw new Error(`Row ${row} has ${cells.length} cells, but ${named} ${width} columns.`);
    }
    if (hasNumbers) this.#total ??= { row, cell: cells[this.#timeAt] };
    this.remarks.add(row);
    return false;
  }
}
