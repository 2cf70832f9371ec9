import { once } from 'node:events';
import type { Writable } from 'node:stream';
import { type Bars, FIELDS } from '../core/bars/bars.ts';
import { csvHeader, csvRows, extraHeadings } from '../data/files/write-csv.ts';

export type Format = 'csv' | 'json';

type Column = readonly [name: string, values: Float64Array];

const BATCH_ROWS = 1000;

/** The columns of some bars, and then others under headings that keep them apart. */
export function barColumns(bars: Bars, others: readonly Column[]): Column[] {
  const headings = extraHeadings(others.map(([name]) => name));
  return [
    ...FIELDS.slice(1).map((field): Column => [field, bars[field]]),
    ...others.map(([, values], n): Column => [headings[n], values]),
  ];
}

/** Prints some rows of columns beside their times, a batch at a time, so that millions need no memory. */
export async function writeTable(
  output: Writable,
  format: Format,
  times: Float64Array,
  columns: readonly Column[],
  [first, end]: readonly [number, number],
): Promise<void> {
  const values = columns.map(([, column]) => column);
  function jsonRows(from: number, to: number): string {
    let text = '';
    for (let row = from; row < to; row++) {
      const cells = Object.fromEntries(columns.map(([name, column]) => [name, column[row]]));
      // JSON writes NaN as null.
      text += JSON.stringify({ timestamp: new Date(times[row]), ...cells });
      text += row < end - 1 ? ',\n' : '\n';
    }
    return text;
  }

  const isCsv = format === 'csv';
  output.write(isCsv ? `${csvHeader(['timestamp', ...columns.map(([name]) => name)])}\n` : '[\n');
  for (let from = first; from < end; from += BATCH_ROWS) {
    const to = Math.min(end, from + BATCH_ROWS);
    if (!output.write(isCsv ? csvRows(times, values, from, to) : jsonRows(from, to)))
      await once(output, 'drain');
  }
  if (!isCsv) output.write(']\n');
}
