import { existsSync } from 'node:fs';
import { type Bars, firstAtOrAfter } from '../bars/bars.ts';
import { areDates } from '../bars/periods.ts';
import { UTC, zoneOf } from '../bars/zone.ts';
import { isAddress } from '../data/address.ts';
import { formatTicker, guessTickers } from '../data/markets/ticker.ts';
import { parseTime } from '../data/parse-time.ts';
import type { Series } from '../data/read/join.ts';
import type { ReadOptions } from '../data/read/options.ts';
import { pickSeries } from '../data/read/read-bars.ts';
import { readPriceFiles } from './files.ts';
import type { Assignment } from './parameters.ts';
import { readRemote, remoteOf, type RemoteOptions } from './remote.ts';
import type { Terminal } from './terminal.ts';

/** What the command line can say about a source. */
export interface SourceOptions extends ReadOptions, RemoteOptions {}

/** Every symbol of some sources. The reader's notes are printed. */
export async function readSources(
  sources: readonly string[],
  options: SourceOptions,
  terminal: Terminal,
): Promise<Series[]> {
  const paths: string[] = [];
  const fetched: Series[] = [];
  for (const source of sources) {
    const isFile = existsSync(source);
    const remote = isFile ? undefined : await remoteOf(source, options);
    const guesses = isFile || remote ? [] : guessTickers(source).map(formatTicker);
    if (guesses.length > 0)
      throw new Error(
        `There is no file ${source}, and it names no exchange. Did you mean ${guesses.join(' or ')}?`,
      );
    if (remote) fetched.push(await readRemote(remote, options, terminal));
    else paths.push(source);
  }
  if (paths.length === 0) return fetched;

  const { columns, dateOrder, decimal, encoding, timezone, rows, interval, scale, adjusted } =
    options;
  const reading = {
    columns,
    dateOrder,
    decimal,
    encoding,
    timezone,
    rows,
    interval,
    scale,
    adjusted,
  };
  const { series, notes } = await readPriceFiles(paths, reading);
  for (const note of notes) terminal.stderr.write(`note: ${note}\n`);
  return [...series, ...fetched];
}

/** The bars that `--symbol NAME=SOURCE` gives. What was said about the columns of one file does not hold for another. */
export async function readSymbol(
  name: string,
  source: string,
  options: SourceOptions,
  terminal: Terminal,
): Promise<Series> {
  const own = {
    columns: undefined,
    decimal: undefined,
    encoding: undefined,
    rows: undefined,
    adjusted: undefined,
    pick: undefined,
  };
  const found = await readSources(
    [source],
    { ...options, ...own, scale: isAddress(source) ? options.scale : undefined },
    terminal,
  );
  return chosen(found, { pick: found.length > 1 ? name : undefined });
}

export async function readSymbols(
  options: SourceOptions & { readonly symbol?: readonly Assignment[] },
  terminal: Terminal,
): Promise<Map<string, Bars>> {
  const symbols = new Map<string, Bars>();
  for (const [name, source] of options.symbol ?? [])
    symbols.set(name, (await readSymbol(name, source, options, terminal)).bars);
  return symbols;
}

/** The one that `--pick` names, or the only one. */
export function chosen(all: readonly Series[], { pick }: SourceOptions): Series {
  return pickSeries(all, pick, '--pick');
}

/** The rows that `--from` and `--to` leave. */
export function rowsInRange(
  times: Float64Array,
  { from, to, timezone }: SourceOptions,
): [first: number, end: number] {
  const zone = areDates(times) ? UTC : zoneOf(timezone);
  const start = from ? parseTime(from, zone) : -Infinity;
  const end = to ? parseTime(to, zone) : Infinity;
  if (start >= end) throw new RangeError('--from must be earlier than --to.');
  return [firstAtOrAfter(times, times.length, start), firstAtOrAfter(times, times.length, end)];
}
