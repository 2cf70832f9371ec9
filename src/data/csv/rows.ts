import Papa from 'papaparse';
import { encodingOf } from '../decode.ts';

/** Bytes as they arrive from a file, in pieces of any size. */
export type ByteStream = AsyncIterable<Uint8Array> | Iterable<Uint8Array>;

/** No price row is this long. Without a bound, one unclosed quote would be rescanned for ever. */
const MAX_ROW_CHARACTERS = 1_000_000;
const SEPARATORS = [',', ';', '\t', '|'];

/** The rows of a delimited text file, in batches. Blank rows are kept, so that rows can be counted. */
export async function* readRows(stream: ByteStream): AsyncGenerator<string[][]> {
  let parser: Papa.Parser | undefined;
  let rest = '';
  let count = 0;

  function parse(isLast: boolean): string[][] {
    parser ??= parserFor(rest);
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

  for await (const text of decode(stream)) {
    rest += text;
    if (parser || /\S[^\r\n]*[\r\n][^]/.test(rest) || rest.length > MAX_ROW_CHARACTERS)
      yield parse(false);
  }
  yield parse(true);
}

/** A parser for the separator and the line ending of the first line with any text. */
function parserFor(text: string): Papa.Parser {
  const [, line = '', ending] = /(\S[^\r\n]*)(\r(?!\n))?/.exec(text) ?? [];
  const [delimiter] = SEPARATORS.toSorted((a, b) => line.split(b).length - line.split(a).length);
  // Splitting at \n serves CRLF too, and files that mix the two, since cells are trimmed.
  return new Papa.Parser({ delimiter, newline: ending ? '\r' : '\n' });
}

async function* decode(stream: ByteStream): AsyncGenerator<string> {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  for await (const bytes of stream) {
    const isFirst = !decoder;
    decoder ??= new TextDecoder(encodingOf(bytes));
    const text = decoder.decode(bytes, { stream: true });
    if (isFirst && text.includes('\0')) {
      throw new Error('This is not a text file. Save the prices as CSV, and open that.');
    }
    yield text;
  }
}
