import { grown } from '../../bars/bar-store.ts';
import { allocateBars, type Bars, byField, checkBarCount } from '../../bars/bars.ts';
import { RowNote } from '../row-note.ts';
import { epochsToMilliseconds, isEpoch, parseDate, parseNumber } from './cells.ts';
import { type Columns, findColumns, quote } from './header.ts';

/** Turns the rows under a header into bars, in the order of the file. */
export class BarCollector {
  readonly #header: readonly string[];
  readonly #columns: Columns;
  readonly #empty = new RowNote('Skipped', 'with no prices');
  readonly #inverted = new RowNote('Kept', 'with a high below the low');
  #bars = allocateBars(1024);
  #length = 0;
  /** What the first bar had, and so every bar must have. */
  #first: { readonly isEpoch: boolean; readonly symbol: string } | undefined;

  constructor(header: readonly string[]) {
    this.#header = header;
    this.#columns = findColumns(header);
  }

  add(cells: readonly string[], row: number): void {
    const columns = this.#columns;
    if (cells.length !== this.#header.length) this.#checkWidth(cells, row);
    const close = this.#number(cells, columns.close, row, NaN);
    const open = this.#number(cells, columns.open, row, close);
    const high = this.#number(cells, columns.high, row, Math.max(open, close));
    const low = this.#number(cells, columns.low, row, Math.min(open, close));
    if (Number.isNaN(close) && [open, high, low].every(Number.isNaN)) {
      this.#empty.add(row);
      return;
    }
    if (high < low) this.#inverted.add(row);

    const index = this.#reserve();
    this.#bars.time[index] = this.#time(cells, row);
    this.#bars.open[index] = open;
    this.#bars.high[index] = high;
    this.#bars.low[index] = low;
    this.#bars.close[index] = close;
    this.#bars.volume[index] = this.#number(cells, columns.volume, row, NaN);
  }

  finish(): { bars: Bars; notes: string[] } {
    if (!this.#first) throw new Error('The file has a header but no data rows with prices.');
    const bars = byField((field) => this.#bars[field].slice(0, this.#length));
    if (this.#first.isEpoch) epochsToMilliseconds(bars.time);
    const absent = (['open', 'high', 'low'] as const).filter((field) => this.#columns[field] < 0);
    const notes = [...this.#empty.sentences(), ...this.#inverted.sentences()];
    if (absent.length > 0)
      notes.push(`No column for ${absent.join(', ')}: filled from the other prices.`);
    return { bars, notes };
  }

  #reserve(): number {
    const length = this.#length++;
    checkBarCount(this.#length);
    if (length === this.#bars.time.length) {
      this.#bars = byField((field) => grown(this.#bars[field], length, 2 * length));
    }
    return length;
  }

  /** A cell too many or too few shifts the prices into the wrong columns. */
  #checkWidth(cells: readonly string[], row: number): void {
    const width = this.#header.length;
    const surplus = [...cells.slice(width), ...this.#header.slice(cells.length)];
    if (surplus.some((cell) => cell.trim() !== '')) {
      throw new Error(
        `Row ${row} has ${cells.length} cells, but the header names ${width} columns.`,
      );
    }
  }

  #number(cells: readonly string[], column: number, row: number, ifAbsent: number): number {
    if (column < 0) return ifAbsent;
    const value = parseNumber(cells[column].trim());
    if (value !== undefined) return value;
    throw new Error(
      `Row ${row}: ${quote(cells[column])} under ${quote(this.#header[column])} is not a number. ` +
        'Write numbers like 1234.5, with no thousands separator or currency sign.',
    );
  }

  #time(cells: readonly string[], row: number): number {
    const { date, clock, symbol: symbolColumn } = this.#columns;
    const text = clock < 0 ? cells[date].trim() : `${cells[date].trim()} ${cells[clock].trim()}`;
    const symbol = symbolColumn < 0 ? '' : cells[symbolColumn].trim();
    const first = (this.#first ??= {
      isEpoch: isEpoch(text, /date/i.test(this.#header[date])),
      symbol,
    });
    if (symbol !== first.symbol) {
      throw new Error(
        `Row ${row} is for ${quote(symbol)}, but earlier rows are for ${quote(first.symbol)}. Keep one symbol in a file.`,
      );
    }
    const time = first.isEpoch ? parseNumber(text) : parseDate(text);
    if (time !== undefined && !Number.isNaN(time)) return time;
    const advice = /^\d\d?[-/.]\d\d?[-/.]\d/.test(text)
      ? 'has an ambiguous day/month order. Write the year first'
      : 'is not a date or a time. Write a Unix time in every row, or dates';
    throw new Error(
      `Row ${row}: ${quote(text)} ${advice}, as in 2024-01-31 or 2024-01-31T09:30:00Z.`,
    );
  }
}
