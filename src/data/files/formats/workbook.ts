import readWorkbook from 'read-excel-file/universal';
import { DAY } from '../../../core/bars/interval.ts';
import { type Cell, cellOf, type Table } from '../table.ts';
import { damaged } from './bytes.ts';

/** A time of day alone is stored as a moment on the day that the workbook counts from. */
const DAY_ZERO = /^(1899-12-3\d|1904-01-01)T/;
const DAYS_FROM_1900_TO_1904 = 1462;

/** The sheets of an .xlsx file that have anything in them, by name. `settings` is its workbook.xml. */
export async function sheetsOf(blob: Blob, settings: string): Promise<[string, Table][]> {
  const sheets = await readWorkbook(blob).catch((cause: unknown) => {
    throw damaged('workbook', cause);
  });
  // The library knows this switch only as "1", and LibreOffice writes "true".
  const shift = /date1904="true"/.test(settings) ? DAYS_FROM_1900_TO_1904 * DAY : 0;
  const sheetCell = (value: unknown): Cell =>
    value instanceof Date ? wallTime(value.getTime() + shift) : cellOf(value);
  const used = sheets.filter(({ data }) => data.length > 0);
  return (used.length > 0 ? used : sheets.slice(0, 1)).map(({ sheet, data }) => [
    sheet,
    { firstRow: 1, batches: [data.map((row) => row.map(sheetCell))] },
  ]);
}

/** A workbook's dates have no zone, and as fractions of a day they can be a hair short. */
function wallTime(time: number): string {
  const second = Math.round(time / 1000) * 1000;
  const text = new Date(Math.abs(time - second) <= 1 ? second : time).toJSON() ?? '';
  return text.slice(0, -1).replace(DAY_ZERO, '');
}
