import { firstAtOrAfter } from '../bars/bars.ts';
import { areDates } from '../bars/periods.ts';
import { UTC, zoneOf } from '../bars/zone.ts';
import { parseTime } from '../data/parse-time.ts';
import type { Series } from '../data/read/join.ts';
import type { ReadOptions } from '../data/read/options.ts';
import { pickSeries } from '../data/read/read-bars.ts';
import { readPriceFiles } from './files.ts';
import type { Terminal } from './terminal.ts';

/** What the command line can say about a source. */
export interface SourceOptions extends ReadOptions {
  readonly from?: string;
  readonly to?: string;
  /** The symbol to take from a file that has several. */
  readonly pick?: string;
}

/** Every symbol of some sources. The reader's notes are printed. */
export async function readSources(
  sources: readonly string[],
  {
    columns,
    dateOrder,
    decimal,
    encoding,
    timezone,
    rows,
    interval,
    scale,
    adjusted,
  }: SourceOptions,
  { stderr }: Terminal,
): Promise<Series[]> {
  const options = {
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
  const { series, notes } = await readPriceFiles(sources, options);
  for (const note of notes) stderr.write(`note: ${note}\n`);
  return series;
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
