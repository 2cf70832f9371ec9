/* Finds the tables in JSON, however deep they lie and whichever way round they are. */
import { messageOf } from '../../../errors.ts';
import { NotPrices } from '../faults.ts';
import { isTime } from '../layout/head.ts';
import { type Cell, cellOf, quote, type Row, type Table } from '../table.ts';
import { MAX_ROW_CHARACTERS } from './delimited.ts';

type Fields = Readonly<Record<string, unknown>>;

interface Found {
  /** The key that it lies under. */
  readonly name: string;
  /** Absent if its rows are lists. */
  readonly headings: readonly Cell[] | undefined;
  readonly count: number;
  readonly rowAt: (index: number) => Row;
}

const MAX_DEPTH = 8;
const BATCH_ROWS = 10_000;
/** The records whose keys make the headings. */
const SURVEYED = 300;
/** A fence is what a chat or a read-me puts around code. */
const FENCE = /^\s*```\w*\s*$/gm;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isColumn = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 0 && isScalar(value[0]);

export function jsonKindOf(head: string): 'json' | 'lines' | undefined {
  const text = head.replaceAll(FENCE, '').trimStart();
  if (!/^(\{\s*["}]|\[\s*[[{\]"\d-])/.test(text.replace(/^(\/\/.*\s+)+/, ''))) return undefined;
  const [first, second] = text.split(/\s*\n\s*/, 2);
  try {
    JSON.parse(first);
    return second ? 'lines' : 'json';
  } catch {
    return 'json';
  }
}

/** The largest table, and any others with the same headings, by their keys. */
export function jsonTables(text: string): [string, Table][] {
  const value = parseJson(text.includes('```') ? text.replaceAll(FENCE, '') : text, 'This');
  const inside = tablesIn(value, '', 0);
  const found = inside.length === 0 && isFields(value) ? [fromRecords('', [value])] : inside;
  const [largest] = found.toSorted((a, b) => b.count - a.count);
  if (!largest) throw new NotPrices('This JSON has no data rows.');
  const shapeOf = ({ headings, rowAt }: Found): string =>
    String(headings?.map(String).toSorted() ?? rowAt(0).length);
  return found
    .filter((table) => shapeOf(table) === shapeOf(largest))
    .map((table) => [table.name, { firstRow: table.headings ? 0 : 1, batches: batchesOf(table) }]);
}

/** One record or list to a line. */
export function jsonLinesTable(texts: AsyncIterable<string>, head: string): Table {
  const hasHeadings = head.replaceAll(FENCE, '').trimStart().startsWith('{');
  async function* batches(): AsyncGenerator<Row[]> {
    let keys: string[][] | undefined;
    let [rest, count] = ['', 0];
    function* read(lines: readonly string[]): Generator<Row[]> {
      const values = lines.map((line) => {
        count++;
        return line.replace(FENCE, '').trim() === '' ? [] : parseJson(line, `Row ${count}`);
      });
      if (hasHeadings && !keys) yield [(keys = keysOf(values)).map((path) => path.join(' '))];
      yield values.map((value) => (keys ? rowOf(value, keys) : listOf(value)));
    }
    for await (const text of texts) {
      rest += text;
      if (!keys && rest.length < MAX_ROW_CHARACTERS / 10) continue;
      const lines = rest.split('\n');
      rest = lines.pop()!;
      if (lines.length > 0) yield* read(lines);
      if (rest.length > MAX_ROW_CHARACTERS) throw new Error(`Row ${count + 1} is far too long.`);
    }
    yield* read(rest.split('\n'));
  }
  return { firstRow: hasHeadings ? 0 : 1, batches: batches() };
}

function parseJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch (cause) {
    try {
      // Python writes NaN, which JSON lacks.
      return JSON.parse(text.replaceAll(/(?<=[:,[]\s*)NaN(?=\s*[,}\]])/g, 'null'));
    } catch {
      const position = /position (\d+)/.exec(messageOf(cause))?.[1];
      const place =
        position === undefined
          ? `: ${messageOf(cause).replaceAll(/\p{Cc}/gu, ' ')}`
          : ` near ${quote(text.slice(Math.max(0, +position - 20), +position + 20).replaceAll(/\s+/g, ' '))}`;
      throw new Error(`${subject} is not valid JSON${place}.`, { cause });
    }
  }
}

function* batchesOf({ headings, count, rowAt }: Found): Generator<Row[]> {
  if (headings) yield [headings];
  for (let from = 0; from < count; from += BATCH_ROWS)
    yield Array.from({ length: Math.min(BATCH_ROWS, count - from) }, (_, n) => rowAt(from + n));
}

function tablesIn(value: unknown, name: string, depth: number): Found[] {
  if (isScalar(value) || depth > MAX_DEPTH) return [];
  const within = (entries: [string, unknown][]): Found[] =>
    entries.flatMap(([key, part]) => tablesIn(part, key, depth + 1));
  if (!Array.isArray(value)) {
    const own = fromFields(name, value as Fields);
    return own ? [own] : within(Object.entries(value as Fields));
  }
  if (value.length === 0 || isScalar(value[0])) return [];
  const first: unknown = value[0];
  if (Array.isArray(first) && first.every(isScalar))
    return [{ name, headings: undefined, count: value.length, rowAt: (row) => listOf(value[row]) }];

  // A short list may only wrap the tables, one for each symbol.
  const wrapped = within(
    value.slice(0, SURVEYED).map((part) => [labelOf(part) ?? name, part]),
  ).filter(({ count }) => count > 1);
  const hasOwnTime = isFields(first) && Object.values(first).some((part) => isTime(cellOf(part)));
  return wrapped.length > 0 && (!hasOwnTime || value.length === 1) && value.length <= SURVEYED
    ? wrapped
    : [fromRecords(name, value)];
}

function labelOf(value: unknown): string | undefined {
  const label = isFields(value) ? (value.symbol ?? value.ticker) : undefined;
  return typeof label === 'string' ? label : undefined;
}

/** An object that is itself a table: keyed by time, or holding a list or an object for each column. */
function fromFields(key: string, fields: Fields): Found | undefined {
  const name = labelOf(fields) ?? key;
  const keys = Object.keys(fields);
  const isKeyedByTime = (some: readonly string[]): boolean =>
    some.length > 0 && 2 * some.slice(0, 20).filter(isTime).length > Math.min(20, some.length);
  if (isKeyedByTime(keys)) {
    const times = keys.filter((time) => /\d/.test(time));
    const values = times.map((time) => fields[time]);
    const paths = keysOf(values);
    const cellsOf = (value: unknown): Row =>
      paths.length > 0 ? rowOf(value, paths) : listOf(value);
    return {
      name,
      headings: paths.length > 0 ? ['time', ...paths.map((path) => path.join(' '))] : undefined,
      count: times.length,
      rowAt: (row) => [times[row], ...cellsOf(values[row])],
    };
  }

  const { columns: names, data, index } = fields;
  if (isColumn(names) && Array.isArray(data)) {
    const labels = isColumn(index) ? index : undefined;
    return {
      name,
      headings: [...(labels ? ['index'] : []), ...listOf(names)],
      count: data.length,
      rowAt: (row) => [...(labels ? [cellOf(labels[row])] : []), ...listOf(data[row])],
    };
  }

  const lists = keys.some((field) => isColumn(fields[field])) ? columnsIn(fields, 0) : [];
  const count = lists.reduce((most, [, list]) => Math.max(most, list.length), 0);
  const columns = lists.filter(([, list]) => list.length === count);
  const isTable = columns.length > 1 && columns.some(([, [top]]) => isTime(cellOf(top)));
  if (isTable) {
    const headings = columns.map(([heading]) => heading);
    return { name, headings, count, rowAt: (row) => columns.map(([, list]) => cellOf(list[row])) };
  }

  // pandas keys each column by the index, which is the time or the row's number.
  const parts = Object.values(fields);
  if (!parts.every(isFields) || parts.length === 0) return undefined;
  const labels = Object.keys(parts[0]);
  if (!isScalar(parts[0][labels[0]]) || !(isKeyedByTime(labels) || labels[0] === '0'))
    return undefined;
  return {
    name,
    headings: ['index', ...keys],
    count: labels.length,
    rowAt: (row) => [labels[row], ...parts.map((part) => cellOf(part[labels[row]]))],
  };
}

/** The lists of plain values at any depth, each under its own key. */
function columnsIn(value: object, depth: number): [string, unknown[]][] {
  if (depth > MAX_DEPTH || (Array.isArray(value) && value.length !== 1)) return [];
  return Object.entries(value).flatMap(([key, part]): [string, unknown[]][] =>
    isColumn(part) ? [[key, part]] : isScalar(part) ? [] : columnsIn(part as object, depth + 1),
  );
}

function fromRecords(name: string, records: readonly unknown[]): Found {
  const paths = keysOf(records);
  return {
    name,
    headings: paths.map((path) => path.join(' ')),
    count: records.length,
    rowAt: (row) => rowOf(records[row], paths),
  };
}

/** The keys of the first records, and those of the objects directly in them. */
function keysOf(records: readonly unknown[]): string[][] {
  const paths = records
    .slice(0, SURVEYED)
    .filter(isFields)
    .flatMap((record) =>
      Object.entries(record).flatMap(([key, value]) =>
        isFields(value) ? Object.keys(value).map((inner) => [key, inner]) : [[key]],
      ),
    );
  return [...new Map(paths.map((path) => [path.join('\n'), path])).values()];
}

function rowOf(record: unknown, paths: readonly string[][]): Row {
  if (!isFields(record)) return [];
  return paths.map(([key, inner]) => {
    const value = record[key];
    return cellOf(inner === undefined ? value : isFields(value) ? value[inner] : undefined);
  });
}

function listOf(value: unknown): Row {
  return Array.isArray(value) ? value.map(cellOf) : [cellOf(value)];
}
