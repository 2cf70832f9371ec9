import { existsSync } from 'node:fs';
import { firstAtOrAfter } from '../bars/bars.ts';
import { areDates } from '../bars/periods.ts';
import { UTC, zoneOf } from '../bars/zone.ts';
import { formatTicker, guessTickers, parseTicker } from '../data/markets/ticker.ts';
import { parseTime } from '../data/parse-time.ts';
import type { Series } from '../data/read/join.ts';
import type { ReadOptions } from '../data/read/options.ts';
import { pickSeries } from '../data/read/read-bars.ts';
import { readPriceFiles } from './files.ts';
import type { Terminal } from './terminal.ts';
import { readTicker, type TickerOptions } from './tickers.ts';

/** What the command line can say about a source. */
export interface SourceOptions extends ReadOptions, TickerOptions {
  /** The symbol to take from a file that has several. */
  readonly pick?: string;
}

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
    const ticker = isFile ? undefined : parseTicker(source);
    const guesses = isFile || ticker ? [] : guessTickers(source).map(formatTicker);
    if (guesses.length > 0)
      throw new Error(
        `There is no file ${source}, and it names no exchange. Did you mean ${guesses.join(' or ')}?`,
      );
    if (ticker) fetched.push(await readTicker(ticker, options, terminal));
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
  const [start, end] = [from, to].map((text) => text && parseTime(text, zone));
  if (start && end && start >= end) throw new RangeError('--from must be earlier than --to.');
  const placeOf = (time: number): number => firstAtOrAfter(times, times.length, time);
  return [
    typeof start === 'number' ? placeOf(start) : 0,
    typeof end === 'number' ? placeOf(end) : times.length,
  ];
}
