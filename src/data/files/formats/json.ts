/* Finds the tables in JSON, however deep they lie and whichever way round they are. */
import { messageOf } from '../../../core/errors.ts';
import { NotPrices } from '../faults.ts';
import { isTime } from '../layout/head.ts';
import { means, readHeading } from '../layout/heading.ts';
import { type Cell, cellOf, quote, type Row, type Table } from '../table.ts';
import { MAX_ROW_CHARACTERS } from './delimited.ts';

type Fields = Readonly<Record<string, unknown>>;

interface Found {
  /** The keys that it lies under, and the symbols that are named on the way. */
  readonly path: readonly string[];
  /** Absent if its rows are lists. */
  readonly headings: readonly Cell[] | undefined;
  readonly count: number;
  readonly rowAt: (index: number) => Row;
}

const MAX_DEPTH = 8;
const BATCH_ROWS = 10_000;
/** A longer list of objects is a table itself. */
const MAX_WRAPPERS = 300;
/** Records with more keys than this between them are keyed by their data. */
const MAX_KEYS = 2000;
/** A fence is what a chat or a read-me puts around code. */
const FENCE = /^[ \t]*```\w*[ \t\r]*$/gm;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);
const isScalar = (value: unknown): boolean => typeof value !== 'object' || value === null;
const isColumn = (value: unknown): value is unknown[] =>
  Array.isArray(value) && value.length > 0 && isScalar(value[0]);

const isTimedRecord = (value: unknown): boolean =>
  isFields(value) && Object.values(value).some((part) => isTime(cellOf(part)));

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

/** The largest table and any others with the same prices, by the keys that tell them apart. */
export function jsonTables(text: string): [string, Table][] {
  const value = parseJson(text.includes('```') ? text.replaceAll(FENCE, '') : text, 'This');
  const inside = tablesIn(value, [], 0);
  const found = inside.length === 0 && isFields(value) ? [fromRecords([], [value])] : inside;
  // A list of fields or of markets can be longer than the prices.
  const timed = found.filter(({ count, rowAt }) => count > 0 && rowAt(count - 1).some(isTime));
  const [largest] = (timed.length > 0 ? timed : found).toSorted((a, b) => b.count - a.count);
  if (!largest) throw new NotPrices('This JSON has no data rows.');
  const shape = shapeOf(largest);
  const tables = found.filter((table) => shapeOf(table) === shape);
  const shared = largest.path.filter((key) => tables.every(({ path }) => path.includes(key)));
  return tables.map((table) => [
    [...new Set(table.path)].filter((key) => !shared.includes(key)).join(' '),
    { firstRow: table.headings ? 0 : 1, batches: batchesOf(table) },
  ]);
}

/** The headings of its prices, or else all of them, or else its width. */
function shapeOf({ headings, rowAt }: Found): string {
  const names = headings?.map(String).toSorted();
  const prices = names?.filter((name) =>
    means(readHeading(name), 'open', 'high', 'low', 'close', 'last', 'price'),
  );
  return String(prices?.length ? prices : (names ?? rowAt(0).length));
}

/** One record or list to a line. `notes` is added to as it is read. */
export function jsonLinesTable(texts: AsyncIterable<string>, head: string, notes: string[]): Table {
  const hasHeadings = head.replaceAll(FENCE, '').trimStart().startsWith('{');
  const late = new Set<string>();
  const noteAt = notes.length;
  function noteLateKeys(records: readonly unknown[], keys: readonly string[][]): void {
    const known = new Set(keys.map(([key]) => key));
    for (const [key] of keysOf(records)) if (!known.has(key) && late.size < 5) late.add(key);
    if (late.size > 0)
      notes[noteAt] = `Left out ${[...late].map(quote).join(', ')}, which the first rows lack.`;
  }
  async function* batches(): AsyncGenerator<Row[]> {
    let keys: string[][] | undefined;
    let [rest, count] = ['', 0];
    function* read(lines: readonly string[]): Generator<Row[]> {
      const values = lines.map((line) => {
        count++;
        return line.replace(FENCE, '').trim() === '' ? [] : parseJson(line, `Row ${count}`);
      });
      if (hasHeadings && !keys) yield [headingsOf((keys = keysOf(values)))];
      else if (keys) noteLateKeys(values, keys);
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
  return { firstRow: hasHeadings ? 0 : 1, batches: batches(), notes };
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

function tablesIn(value: unknown, above: readonly string[], depth: number): Found[] {
  if (isScalar(value) || depth > MAX_DEPTH) return [];
  const label = labelOf(value);
  const path = label === undefined ? above : [...above, label];
  if (!Array.isArray(value)) {
    const own = fromFields(path, value as Fields);
    if (own) return [own];
    return Object.entries(value as Fields).flatMap(([key, part]) =>
      tablesIn(part, [...path, key], depth + 1),
    );
  }
  if (value.length === 0 || isScalar(value[0])) return [];
  const first: unknown = value[0];
  if (Array.isArray(first) && first.every(isScalar))
    return [{ path, headings: undefined, count: value.length, rowAt: (row) => listOf(value[row]) }];

  // A short list may only wrap the tables, one for each symbol.
  const mayWrap = (!isTimedRecord(first) || value.length === 1) && value.length <= MAX_WRAPPERS;
  const wrapped = mayWrap ? value.flatMap((part) => tablesIn(part, path, depth + 1)) : [];
  return wrapped.some(({ count }) => count > 1) ? wrapped : [fromRecords(path, value)];
}

function labelOf(value: unknown): string | undefined {
  const label = isFields(value) ? (value.symbol ?? value.ticker) : undefined;
  return typeof label === 'string' ? label : undefined;
}

/** An object that is itself a table: keyed by time, or holding a list or an object for each column. */
function fromFields(path: readonly string[], fields: Fields): Found | undefined {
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
      path,
      headings: paths.length > 0 ? ['time', ...headingsOf(paths)] : undefined,
      count: times.length,
      rowAt: (row) => [times[row], ...cellsOf(values[row])],
    };
  }

  const { data, index } = fields;
  const names = fields.columns ?? fields.column_names ?? fields.fields;
  if (isColumn(names) && Array.isArray(data) && !isFields(data[0])) {
    const labels = isColumn(index) ? index : undefined;
    return {
      path,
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
    return { path, headings, count, rowAt: (row) => columns.map(([, list]) => cellOf(list[row])) };
  }

  // pandas keys each record, or each column's values, by the index: the time or the row's number.
  const parts = Object.values(fields);
  if (!parts.every(isFields) || parts.length === 0) return undefined;
  if (keys[0] === '0' && isTimedRecord(parts[0])) return fromRecords(path, parts);
  const labels = Object.keys(parts[0]);
  if (!isScalar(parts[0][labels[0]]) || !(isKeyedByTime(labels) || labels[0] === '0'))
    return undefined;
  return {
    path,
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

function fromRecords(path: readonly string[], records: readonly unknown[]): Found {
  const paths = keysOf(records);
  return {
    path,
    headings: headingsOf(paths),
    count: records.length,
    rowAt: (row) => rowOf(records[row], paths),
  };
}

/** The keys of all records, and those of the objects directly in them. */
function keysOf(records: readonly unknown[]): string[][] {
  const paths: string[][] = [];
  const seen = new Map<string, Set<string | undefined>>();
  function see(key: string, inner?: string): void {
    const inners = seen.get(key) ?? seen.set(key, new Set()).get(key)!;
    if (inners.has(inner)) return;
    inners.add(inner);
    paths.push(inner === undefined ? [key] : [key, inner]);
  }
  for (const record of records) {
    if (paths.length > MAX_KEYS) break;
    if (!isFields(record)) continue;
    for (const key in record) {
      const value = record[key];
      if (isFields(value)) for (const inner in value) see(key, inner);
      // A null may stand for an object.
      else if (value !== null || !seen.has(key)) see(key);
    }
  }
  return paths;
}

const headingsOf = (paths: readonly string[][]): string[] => paths.map((path) => path.join(' '));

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
