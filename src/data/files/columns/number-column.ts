import { mayBeThirtySeconds, otherMark, plainNumber, readNumber } from '../cells/numbers.ts';
import type { Mark } from '../options.ts';
import { type Cell, quote } from '../table.ts';
import { Growing } from './growing.ts';

export interface Sighting {
  readonly row: number;
  readonly cell: Cell;
}

/** Reads a column of numbers. A cell such as 1.234 waits until some other shows what its mark means. */
export class NumberColumn {
  readonly heading: string;
  /** Its decimal mark, once that is known. */
  mark: Mark | undefined;
  /** The first cell that could be read both ways. */
  doubt: (Sighting & { readonly mark: Mark }) | undefined;
  /** What was wrong with the first cell that could not be read. Such cells have no value. */
  fault: string | undefined;

  readonly #values = new Growing();
  /** Runs of doubtful cells. They hold the value for a decimal mark, and may turn out 1,000 times that. */
  readonly #runs: { from: number; to: number; mark: Mark }[] = [];
  #markCode = -1;
  #proof: Sighting | undefined;
  /** The first cell that could be a price in 32nds, until one that is not plain rules that out. */
  #fraction: Sighting | 'ruled out' | undefined;

  constructor(heading: string, mark: Mark | undefined) {
    this.heading = heading;
    if (mark) this.#adopt(mark);
  }

  /** Why it cannot be read as prices, if so. */
  get priceFault(): string | undefined {
    if (typeof this.#fraction !== 'object') return undefined;
    const { row, cell } = this.#fraction;
    return `Row ${row}: ${quote(cell)} under ${quote(this.heading)} could be in 32nds. Write the prices as decimals, with no apostrophes.`;
  }

  add(cell: Cell | undefined, row: number): void {
    if (cell === undefined || cell === '') return this.#values.push(NaN);
    const plain = typeof cell === 'string' ? plainNumber(cell, this.#markCode) : NaN;
    this.#values.push(Number.isNaN(plain) ? this.#read(cell, row) : plain);
  }

  /** `fallback` is the decimal mark if the column itself has shown none. */
  finish(fallback: Mark): Float64Array {
    const values = this.#values.take();
    for (const { from, to, mark } of this.#runs) {
      if (mark === (this.mark ?? fallback)) continue;
      for (let index = from; index < to; index++) values[index] = Math.round(1000 * values[index]);
    }
    return values;
  }

  #read(cell: Cell, row: number): number {
    const spelled = readNumber(cell);
    if (!spelled) return this.#refuse({ row, cell }, 'is not a number');
    const { value, proves, doubts } = spelled;
    if (this.#fraction !== 'ruled out' && typeof cell === 'string' && !Number.isNaN(value))
      this.#fraction = mayBeThirtySeconds(cell) ? (this.#fraction ?? { row, cell }) : 'ruled out';
    if (proves && !this.mark) {
      this.#adopt(proves);
      this.#proof = { row, cell };
    } else if (proves && proves !== this.mark) {
      const witness = this.#proof
        ? `${quote(this.#proof.cell)} in row ${this.#proof.row} has`
        : 'the file was said to have';
      return this.#refuse(
        { row, cell },
        `has "${proves}" as its decimal mark, but ${witness} "${otherMark(proves)}"`,
      );
    }
    if (!doubts || doubts === this.mark) return value;
    if (this.mark) return Math.round(1000 * value);

    this.doubt ??= { row, cell, mark: doubts };
    const index = this.#values.length;
    const run = this.#runs.at(-1);
    if (run?.to === index && run.mark === doubts) run.to++;
    else this.#runs.push({ from: index, to: index + 1, mark: doubts });
    return value;
  }

  #adopt(mark: Mark): void {
    this.mark = mark;
    this.#markCode = mark.charCodeAt(0);
  }

  #refuse({ row, cell }: Sighting, reason: string): number {
    this.fault ??= `Row ${row}: ${quote(cell)} under ${quote(this.heading)} ${reason}.`;
    return NaN;
  }
}
