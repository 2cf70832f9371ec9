import Papa from 'papaparse';
import { MAX_BARS } from '../../../core/bars/bars.ts';
import type { Row } from '../table.ts';
import { inputOf } from './bytes.ts';
import { tidied } from './separator.ts';

/** No price row is this long. Without a bound, one unclosed quote would be rescanned for ever. */
export const MAX_ROW_CHARACTERS = 1_000_000;
const [LINE_FEED, QUOTE, ZERO] = [10, 34, 48];

/** The rows of delimited text, in batches. Blank rows are kept, so that rows can be counted. */
export async function* delimitedRows(
  texts: AsyncIterable<string>,
  delimiter: string,
): AsyncGenerator<Row[]> {
  const parser = new Papa.Parser({ delimiter, newline: '\n' });
  let rest = '';
  let count = 0;

  function parse(isLast: boolean): Row[] {
    rest = tidied(rest, delimiter);
    const { data, errors, meta } = parser.parse(rest, 0, !isLast) as Papa.ParseResult<string[]>;
    // A fault in the unfinished last row may be mended by the text still to come.
    const fault = errors.find(({ row = 0 }) => row < data.length);
    rest = rest.slice(meta.cursor);
    if (fault || rest.length > MAX_ROW_CHARACTERS) {
      const row = count + (fault?.row ?? data.length) + 1;
      throw new Error(
        `Row ${row} never ends: it has a misplaced quotation mark, or is far too long.`,
      );
    }
    count += data.length;
    return data;
  }

  for await (const text of texts) {
    rest += text;
    yield parse(false);
  }
  rest = rest.trimEnd() === '' ? '' : `${rest}\n`;
  yield parse(true);
}

/** How many lines start with a digit, if the first ones suggest that there are too many; else 0. */
export async function countLines(blob: Blob, head: string): Promise<number> {
  if ((blob.size / head.length) * head.split('\n').length < 0.8 * MAX_BARS) return 0;
  let count = 0;
  for await (const bytes of inputOf('', blob, () => {}).pieces) {
    for (let at = bytes.indexOf(LINE_FEED); at >= 0; at = bytes.indexOf(LINE_FEED, at + 1)) {
      const first = bytes[at + 1] === QUOTE ? bytes[at + 2] : bytes[at + 1];
      if (first >= ZERO && first <= ZERO + 9) count++;
    }
    if (count > MAX_BARS) break;
  }
  return count;
}
