import { parseInterval } from '../bars/interval.ts';
import { zoneOf } from '../bars/zone.ts';
import { merged } from '../data/markets/cache/cached-series.ts';
import { memoryShelf } from '../data/markets/cache/shelf.ts';
import { Markets } from '../data/markets/markets.ts';
import { EXCHANGE_IDS, formatTicker, type Ticker } from '../data/markets/ticker.ts';
import { parseTime } from '../data/parse-time.ts';
import type { Series } from '../data/read/join.ts';
import { folderShelf } from './folder-shelf.ts';
import type { Terminal } from './terminal.ts';

export interface TickerOptions {
  readonly interval?: string;
  readonly from?: string;
  readonly to?: string;
  readonly timezone?: string;
  readonly endpoint?: string;
  readonly cache?: string;
  /** How many bars before `from` are wanted too. */
  readonly warmUp?: number;
}

export const USUAL_INTERVAL = '1h';
/** With no `--from`. */
const LATEST_BARS = 1000;

const opened = new Map<string, Markets>();

/** One for each address and cache, so that all of a command's sources keep to one rate limit. */
export function marketsFor({ endpoint, cache }: TickerOptions): Markets {
  const key = JSON.stringify([endpoint, cache]);
  const markets =
    opened.get(key) ??
    new Markets(
      cache === undefined ? memoryShelf() : folderShelf(cache),
      Object.fromEntries(EXCHANGE_IDS.map((id) => [id, endpoint])),
    );
  opened.set(key, markets);
  return markets;
}

export async function readTicker(
  ticker: Ticker,
  options: TickerOptions,
  { stderr }: Terminal,
): Promise<Series> {
  const { warmUp = 0 } = options;
  const zone = zoneOf(options.timezone);
  const { text: interval, milliseconds } = parseInterval(options.interval ?? USUAL_INTERVAL);
  const series = { symbol: ticker.symbol, interval, zone };
  const history = marketsFor(options).history(ticker.exchange);
  const notes = new Set<string>();
  const call = { signal: new AbortController().signal, onNote: (note: string) => notes.add(note) };

  const to = options.to === undefined ? Infinity : parseTime(options.to, zone);
  const from = options.from === undefined ? undefined : parseTime(options.from, zone);
  const bars =
    from === undefined
      ? await history.before(series, to, LATEST_BARS, call)
      : await history.range(series, [from, to], call);
  // That the earlier bars run out is nothing to tell the user.
  const earlier =
    from !== undefined && warmUp > 0
      ? [await history.range(series, [from - warmUp * milliseconds, from], { signal: call.signal })]
      : [];
  if (bars.time.length === 0)
    notes.add(`${history.feed.name} has no bars of ${ticker.symbol} in that range.`);
  for (const note of notes) stderr.write(`note: ${note}\n`);
  const name = formatTicker(ticker);
  return { name, symbol: name, bars: merged([...earlier, bars], [-Infinity, to]), extras: [] };
}
