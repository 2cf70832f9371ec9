/* Tells what a file is from its bytes, never from its name. The rarer readers load on demand. */
import { checkWholeSize, NotPrices } from '../faults.ts';
import type { Table } from '../table.ts';
import { blobOf, bytesOf, type Input, peek } from './bytes.ts';
import { countLines, delimitedRows } from './delimited.ts';
import { decodeLines, decodeText, encodingOf, withLineFeeds } from './encoding.ts';
import { gunzip } from './gzip.ts';
import { jsonKindOf, jsonLinesTable, jsonTables } from './json.ts';
import { separatorOf } from './separator.ts';

/** What a file holds: more files, or tables by name. A lone table needs no name. */
export type Contents =
  { readonly files: readonly Input[] } | { readonly tables: readonly (readonly [string, Table])[] };

/** By their first bytes, with what to do instead. */
const UNREADABLE: readonly (readonly [start: string, kind: string, remedy: string])[] = [
  ['\xD0\xCF\x11\xE0', 'an old Excel workbook, or one with a password', 'Save it as .xlsx or CSV'],
  ['%PDF', 'a PDF document', 'Copy its table and paste it'],
  ['Rar!', 'a RAR archive', 'Unpack it first'],
  ['7z\xBC\xAF', 'a 7-Zip archive', 'Unpack it first'],
  ['BZh', 'a bzip2 file', 'Unpack it first'],
  ['\xFD7zXZ', 'an xz file', 'Unpack it first'],
  ['\x28\xB5\x2F\xFD', 'a Zstandard file', 'Unpack it first'],
  ['ARROW1', 'a Feather file', 'Save it as Parquet or CSV'],
];

export async function contentsOf(file: Input, chosenEncoding?: string): Promise<Contents> {
  const [head, pieces] = await peek(file.pieces);
  const input = { ...file, pieces };
  const start = String.fromCharCode(...head.subarray(0, 262));
  if (start.startsWith('\x1F\x8B')) return { files: [await gunzip(input)] };
  if (start.startsWith('PAR1')) {
    const { parquetTable } = await import('./parquet.ts');
    return { tables: [['', await parquetTable(await blobOf(input), input.progress)]] };
  }
  if (start.startsWith('PK\x03\x04') || start.startsWith('PK\x05\x06')) {
    const [{ unzip }, blob] = await Promise.all([import('./zip.ts'), blobOf(input)]);
    const inside = await unzip(blob, input);
    if (typeof inside !== 'string') return { files: inside };
    return { tables: await (await import('./workbook.ts')).sheetsOf(blob, inside) };
  }
  const [, kind, remedy] = UNREADABLE.find(([magic]) => start.startsWith(magic)) ?? [];
  if (kind) throw new NotPrices(`This is ${kind}. ${remedy}.`);
  if (start.startsWith('ustar', 257))
    throw new NotPrices('This is a tar archive. Unpack it first.');
  return { tables: await textTables(input, head, encodingOf(head, chosenEncoding)) };
}

async function textTables(
  input: Input,
  head: Uint8Array,
  encoding: string,
): Promise<[string, Table][]> {
  const text = withLineFeeds(decodeText(head, encoding));
  const controls = text.match(/(?![\t\n])\p{Cc}/gu)?.length ?? 0;
  if (controls > text.length / 25)
    throw new NotPrices('This is not a text file. Save the prices as CSV, and open that.');
  if (/^\s*<(!doctype|html|\?xml|table|head|body)/i.test(text)) {
    throw new NotPrices(
      'This is a web page or an XML file, perhaps from a download that failed. Save the prices as CSV.',
    );
  }

  const notes = encoding.startsWith('utf-') ? [] : [`Read the text as ${encoding}.`];
  const kind = jsonKindOf(text);
  if (kind === 'json')
    return jsonTables(decodeText(await bytesOf(await blobOf(input, checkWholeSize)), encoding));
  const { blob } = input;
  const texts = decodeLines(input.pieces, encoding);
  const table = kind
    ? jsonLinesTable(texts, text, notes)
    : {
        firstRow: 1,
        notes,
        batches: delimitedRows(texts, separatorOf(text)),
        countRows: blob && ((): Promise<number> => countLines(blob, text)),
      };
  return [['', table]];
}
