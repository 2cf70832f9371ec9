const ROWS_NAMED = 5;

/** "1 row", "1,200 rows". */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;
}

/** Counts the rows that one thing happened to, and says so in a sentence that names the first few. */
export class RowNote {
  readonly #verb: string;
  readonly #kind: string;
  readonly #ending: string;
  readonly #rows: number[] = [];
  #count = 0;

  constructor(verb: string, kind: string, consequence: string = '') {
    this.#verb = verb;
    this.#kind = kind;
    this.#ending = consequence && `; ${consequence}`;
  }

  add(row: number): void {
    if (this.#count++ < ROWS_NAMED) this.#rows.push(row);
  }

  /** The sentence, or none if it happened to no row. */
  sentences(): string[] {
    if (this.#count === 0) return [];
    const noun = this.#count === 1 ? 'row' : 'rows';
    const rows = `${this.#rows.join(', ')}${this.#count > ROWS_NAMED ? ', …' : ''}`;
    return [
      `${this.#verb} ${counted(this.#count, 'row')} ${this.#kind} (${noun} ${rows})${this.#ending}.`,
    ];
  }
}
