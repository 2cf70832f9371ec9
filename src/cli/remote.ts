/* Sources that are fetched: an exchange's market, or a symbol of a warehouse table. */
import { calendarOf } from '../core/bars/calendar.ts';
import type { Facts } from '../core/bars/dataset.ts';
import { DAY, type Interval, parseInterval } from '../core/bars/interval.ts';
import { UTC, type Zone, zoneOf } from '../core/bars/zone.ts';
import { isAddress } from '../data/address.ts';
import { merged } from '../data/markets/cache/cached-series.ts';
import { memoryShelf } from '../data/markets/cache/shelf.ts';
import type { Archive } from '../data/markets/history.ts';
import { Markets } from '../data/markets/markets.ts';
import { EXCHANGE_IDS, formatTicker, parseTicker, USUAL_INTERVAL } from '../data/markets/ticker.ts';
import { barsBefore, earlierThan, type HigherCounts } from '../data/markets/warm-up.ts';
import { parseTime } from '../data/parse-time.ts';
import type { NamedBars } from '../data/files/join.ts';
import type { ReadOptions } from '../data/files/options.ts';
import type { Connection } from '../data/warehouse/connection.ts';
import type { Warehouse } from '../data/warehouse/warehouse.ts';
import { folderShelf } from './folder-shelf.ts';
import type { Terminal } from './terminal.ts';

export interface RemoteOptions extends Pick<
  Connection,
  'table' | 'warehouse' | 'storage' | 'timeUnit' | 'fill'
> {
  readonly scale?: ReadOptions['scale'];
  readonly interval?: string;
  readonly from?: string;
  readonly to?: string;
  readonly timezone?: string;
  readonly session?: string;
  readonly tick?: number;
  readonly endpoint?: string;
  readonly cache?: string;
  readonly map?: Connection['columns'];
  /** The symbol to take from a source that has several. */
  readonly pick?: string;
  /** How many bars before `from` are wanted too, and how many of each higher timeframe before those. */
  readonly warmUp?: { readonly bars: number; readonly higher: HigherCounts };
}

export interface Remote {
  readonly archive: Archive;
  readonly symbol: string;
  readonly name: string;
}

/** Bars of which the first few are there only for indicators to warm up on. */
export type Fetched = NamedBars & { readonly warmUpBars?: number };

export const NEVER = new AbortController().signal;
/** With no `--from`. */
const LATEST_BARS = 1000;

const exchanges = new Map<string, Markets>();
const tables = new Map<string, Warehouse>();

/** One for each address and cache, so that all of a command's sources keep to one rate limit. */
export function marketsFor({ endpoint, cache }: RemoteOptions): Markets {
  const key = JSON.stringify([endpoint, cache]);
  const shelf = cache === undefined ? memoryShelf() : folderShelf(cache);
  const markets =
    exchanges.get(key) ??
    new Markets(shelf, Object.fromEntries(EXCHANGE_IDS.map((id) => [id, endpoint])));
  exchanges.set(key, markets);
  return markets;
}

/** The token comes from the environment, where a list of processes does not show it. */
export async function warehouseAt(address: string, options: RemoteOptions): Promise<Warehouse> {
  const { table, warehouse, storage, map: columns, timeUnit, scale, fill } = options;
  const token = process.env.SASH_STUDIO_TOKEN;
  const connection = {
    url: address.split('#')[0],
    table,
    warehouse,
    storage,
    columns,
    timeUnit,
    scale,
    fill,
    token,
  };
  const key = JSON.stringify([connection, options.endpoint, options.cache]);
  const { Warehouse } = await import('../data/warehouse/warehouse.ts');
  if (!tables.has(key)) tables.set(key, new Warehouse(connection, marketsFor(options)));
  return tables.get(key)!;
}

/** What a ticker or a table's `URL#SYMBOL` names. Anything else is not remote. */
export async function remoteOf(
  source: string,
  options: RemoteOptions,
): Promise<Remote | undefined> {
  const ticker = parseTicker(source);
  if (ticker)
    return {
      archive: marketsFor(options).history(ticker.exchange),
      symbol: ticker.symbol,
      name: formatTicker(ticker),
    };
  if (!isAddress(source)) return undefined;
  const archive = await warehouseAt(source, options);
  const named = /#(.+)/.exec(source)?.[1] ?? options.pick;
  if (named !== undefined) return { archive, symbol: named, name: named };
  const { symbols, isComplete } = await archive.symbols(NEVER);
  if (isComplete && symbols.length === 1) return { archive, symbol: symbols[0], name: symbols[0] };
  throw new Error(`Name a symbol after the table's address, as in #${symbols.at(0) ?? 'AAPL'}.`);
}

export async function readRemote(
  { archive, symbol, name }: Remote,
  options: RemoteOptions,
  { stderr }: Terminal,
): Promise<Fetched> {
  const { warmUp = { bars: 0, higher: {} } } = options;
  const { text: interval } = intervalOf(options);
  const facts = remoteFacts(options);
  const series = { symbol, interval, calendar: calendarOf(facts) };
  const notes = new Set<string>();
  const call = { signal: NEVER, onNote: (note: string) => notes.add(note) };

  const [from, to = Infinity] = rangeOf(options, facts);
  const wanted = await (from === undefined
    ? archive.before(series, to, LATEST_BARS, call)
    : archive.range(series, [from, to], call));
  const first = from ?? wanted.time.at(0) ?? to;
  // That the earlier bars run out is nothing to tell the user.
  const before = await barsBefore(archive, series, first, warmUp.bars, { signal: NEVER });
  const bars = merged([before, wanted], [-Infinity, to]);
  const earlier =
    bars.time.length > 0
      ? await earlierThan(archive, series, bars.time[0], warmUp.higher, { signal: NEVER })
      : undefined;
  if (wanted.time.length === 0) notes.add(`There are no bars of ${name} in that range.`);
  for (const note of notes) stderr.write(`note: ${note}\n`);
  return { name, symbol: name, bars, extras: [], facts, earlier, warmUpBars: before.time.length };
}

export function intervalOf({ interval = USUAL_INTERVAL }: RemoteOptions): Interval {
  return parseInterval(interval);
}

export function remoteFacts(options: RemoteOptions): Facts {
  const { timezone, session, tick } = options;
  return { interval: intervalOf(options).milliseconds, timezone, session, tick };
}

/** `--from` and `--to`, for bars with these facts. A session's days are dates, and so in UTC. */
export function rangeOf(
  { from, to, timezone }: RemoteOptions,
  facts: Facts | undefined,
  areDates: boolean = facts?.session !== undefined && facts.interval! >= DAY,
): (number | undefined)[] {
  const zone: Zone = areDates ? UTC : timezone ? zoneOf(timezone) : calendarOf(facts).zone;
  return [from, to].map((text) => (text === undefined ? text : parseTime(text, zone)));
}
