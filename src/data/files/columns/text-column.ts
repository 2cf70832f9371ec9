import { type Cell, nameIn } from '../table.ts';
import { Growing } from './growing.ts';

/** No list of markets is longer; a column with more values holds something else. */
export const MAX_SYMBOLS = 20_000;

/** A column of few different words, such as symbols, as numbers into a list of them. */
export interface Labels {
  readonly names: readonly string[];
  readonly codes: Float64Array;
}

export class TextColumn {
  /** How many rows each name has. */
  readonly counts: number[] = [];
  readonly #names = new Map<string, number>();
  readonly #codes = new Growing();
  #last: { cell: Cell | undefined; code: number } = { cell: NaN, code: 0 };

  get isOverfull(): boolean {
    return this.#names.size > MAX_SYMBOLS;
  }

  add(cell: Cell | undefined): void {
    if (this.isOverfull) return;
    if (cell !== this.#last.cell) this.#last = { cell, code: this.#codeOf(cell) };
    this.#codes.push(this.#last.code);
    this.counts[this.#last.code]++;
  }

  finish(): Labels {
    return { names: [...this.#names.keys()], codes: this.#codes.take() };
  }

  #codeOf(cell: Cell | undefined): number {
    const known = typeof cell === 'string' ? this.#names.get(cell) : undefined;
    if (known !== undefined) return known;
    const name = nameIn(cell);
    // Spreadsheets often name a symbol on its first row only.
    if (name === '' && this.#names.size > 0) return this.#last.code;
    if (!this.#names.has(name)) this.#names.set(name, this.counts.push(0) - 1);
    return this.#names.get(name)!;
  }
}
