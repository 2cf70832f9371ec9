import { once } from 'node:events';
import type { Writable } from 'node:stream';
import Papa from 'papaparse';

export type Format = 'csv' | 'json';

const BATCH_CHARACTERS = 65_536;

/** Prints columns beside their times, a batch at a time, so that millions of rows need no memory. */
export async function writeTable(
  output: Writable,
  format: Format,
  times: Float64Array,
  columns: Readonly<Record<string, Float64Array>>,
): Promise<void> {
  let batch = '';
  for (const line of (format === 'csv' ? csvLines : jsonLines)(times, columns)) {
    batch += `${line}\n`;
    if (batch.length < BATCH_CHARACTERS) continue;
    if (!output.write(batch)) await once(output, 'drain');
    batch = '';
  }
  output.write(batch);
}

function* csvLines(
  times: Float64Array,
  columns: Readonly<Record<string, Float64Array>>,
): Generator<string> {
  yield Papa.unparse([['timestamp', ...Object.keys(columns)]], { escapeFormulae: true });
  const values = Object.values(columns);
  for (const [row, time] of times.entries()) {
    const cells = values.map((column) => (Number.isNaN(column[row]) ? '' : column[row]));
    yield `${new Date(time).toISOString()},${cells.join()}`;
  }
}

function* jsonLines(
  times: Float64Array,
  columns: Readonly<Record<string, Float64Array>>,
): Generator<string> {
  const entries = Object.entries(columns);
  yield '[';
  for (const [row, time] of times.entries()) {
    const cells = Object.fromEntries(entries.map(([name, column]) => [name, column[row]]));
    // JSON writes NaN as null.
    const record = JSON.stringify({ timestamp: new Date(time), ...cells });
    yield row < times.length - 1 ? `${record},` : record;
  }
  yield ']';
}
