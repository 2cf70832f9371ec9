/** A cell as its format gives it. A Date is an instant; a time with no zone is text. */
export type Cell = string | number | Date;

export type Row = readonly Cell[];

/** What every format is turned into: rows that can be read once, in batches, blank ones included. */
export interface Table {
  /** The number that messages give its first row. It is 0 if that row was made up from field names. */
  readonly firstRow: number;
  readonly batches: AsyncIterable<readonly Row[]> | Iterable<readonly Row[]>;
  /** Quickly gives no more than the number of its rows of data, for a table that may have too many. */
  readonly countRows?: () => Promise<number>;
  /** Complete once the rows have been read. */
  readonly notes?: readonly string[];
}

/** Any value of a JSON, Parquet or spreadsheet file as a cell. */
export function cellOf(value: unknown): Cell {
  if (typeof value === 'string' || value instanceof Date) return value;
  if (typeof value === 'number') return Number.isNaN(value) ? '' : value;
  if (typeof value === 'bigint') return Number(value);
  return typeof value === 'boolean' ? String(value) : '';
}

export function textOf(cell: Cell | undefined): string {
  if (cell instanceof Date) return cell.toJSON() ?? 'an invalid date';
  return String(cell ?? '').trim();
}

/** A name as people mean it: without the apostrophe that keeps a spreadsheet from interpreting it. */
export function nameIn(cell: Cell | undefined): string {
  return textOf(cell)
    .replace(/^'/, '')
    .replaceAll(/[\s\p{Cc}]+/gu, ' ')
    .trim()
    .slice(0, 80);
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || (typeof cell === 'string' && cell.trim() === '');
}

/** A cell as a message quotes it: short, and with no control characters for a terminal to obey. */
export function quote(cell: Cell | undefined): string {
  const text = textOf(cell).replaceAll(/[\u007F-\u009F]/g, '\uFFFD');
  return JSON.stringify(text.length > 40 ? `${text.slice(0, 40)}…` : text);
}
