import Papa from 'papaparse';
import { isNumber } from '../cells/numbers.ts';
import { isDate, isTime } from '../layout/head.ts';

/** A comma comes last: it also turns up inside numbers, so it loses a tie. */
const SEPARATORS = ['\t', ';', '|', ','];
const SAMPLE_ROWS = 120;

/** Stands for runs of spaces. */
const SPACES = ' ';

/** The separator that cuts the start of a file into the most rows with a time, and then the most values. */
export function separatorOf(head: string): string {
  const scores = [...SEPARATORS, SPACES].map((delimiter) => {
    const parser = new Papa.Parser({ delimiter, newline: '\n', preview: SAMPLE_ROWS });
    const { data } = parser.parse(tidied(head, delimiter), 0, false) as Papa.ParseResult<string[]>;
    const values = data.map((row) => row.filter((cell) => isNumber(cell) || isDate(cell)).length);
    return {
      delimiter,
      timed: data.filter((row) => row.length > 1 && row.some(isTime)).length,
      values: values.reduce((sum, count) => sum + (count > 1 ? count : 0), 0),
      cells: delimiter === SPACES ? 0 : data.reduce((sum, row) => sum + row.length, 0),
    };
  });
  const [best] = scores
    .slice(0, -1)
    .toSorted((a, b) => b.timed - a.timed || b.values - a.values || b.cells - a.cells);
  const isSpaced = scores.at(-1)!.values > 2 * best.values && !hasEveryRow(head, best.delimiter);
  return isSpaced ? SPACES : best.delimiter;
}

/** Whether a mark is in the first and the last line, which a decimal comma is not if there is a header. */
function hasEveryRow(head: string, mark: string): boolean {
  const lines = head.trim().split('\n');
  return mark !== ',' && lines[0].includes(mark) && lines.at(-1)!.includes(mark);
}

/** Takes out the spaces that would keep a parser from seeing cells, or the quotes around them. */
export function tidied(text: string, separator: string): string {
  if (separator === SPACES) return text.replaceAll(/[ \t]+/g, ' ').replaceAll(/^ | (?=\n)/gm, '');
  const padded = `${separator} `;
  return text.includes(padded)
    ? text.replaceAll(new RegExp(`("[^"\\n]*")|(?<=[${separator}]) +(?=["\\d-])`, 'g'), '$1')
    : text;
}
