/* Sources by the names that scripts give them. Only those that the user has chosen are found. */
import type { Facts } from '../../core/bars/dataset.ts';
import { DAY, parseInterval } from '../../core/bars/interval.ts';
import type { Packed } from '../../core/bars/packed.ts';
import {
  type DataSource,
  type FetchedSource,
  isFetched,
  nameOf,
  SAMPLE,
} from '../../data/data-source.ts';
import type { FetchRequest } from '../../data/markets/market-service.ts';
import { type Exchange, EXCHANGES, parseTicker } from '../../data/markets/ticker.ts';
import type { HigherCounts } from '../../data/markets/warm-up.ts';
import { isChosen } from '../../state/markets.ts';
import { useWorkspace } from '../../state/workspace/store.ts';
import { connectionOf, hasTable, setTable } from '../../state/warehouses.ts';
import { fetchBars } from './data-client.ts';
import { loadImported, refreshImported } from './imported.ts';
import { inMarkets } from './markets-client.ts';

/** A script may ask for any number, and each live one is a connection. */
export const MAX_OTHER_SYMBOLS = 24;

interface SymbolRequest {
  readonly interval?: string;
  /** For a source that has no interval of its own. */
  readonly usual: string;
  /** Beside a market, "ETH" and "ETH/BTC" are on the same exchange; beside a table's symbol, in the same table. */
  readonly beside?: DataSource;
}

export function checkChosen(exchange: Exchange): void {
  if (!isChosen(exchange))
    throw new Error(
      `Choose ${EXCHANGES[exchange]} under Markets first; no other host is contacted.`,
    );
}

/** Imported data by its name, the sample, a market, or a warehouse's `TABLE:SYMBOL`. */
export async function sourceNamed(
  name: string,
  { interval, usual, beside }: SymbolRequest,
): Promise<DataSource> {
  const file = (await refreshImported()).find((stored) => stored.name === name);
  if (file) return { kind: 'file', id: file.id, name, interval };
  if (name === nameOf(SAMPLE)) return { ...SAMPLE, interval };

  const [, table = '', symbol = ''] = /^([^:]+):(.+)$/.exec(name) ?? [];
  if (hasTable(table)) return { kind: 'warehouse', table, symbol, interval: interval ?? usual };
  const whole =
    beside?.kind === 'market' &&
    `${name.includes('/') ? name : `${name}/${beside.symbol.split('/')[1]}`}.${beside.exchange}`;
  const ticker = parseTicker(name) ?? (whole ? parseTicker(whole) : undefined);
  // Pine writes an exchange before a name, as in "AMEX:SPY".
  if (!ticker && symbol && beside?.kind !== 'warehouse')
    return sourceNamed(symbol, { interval, usual, beside });
  if (!ticker && beside?.kind === 'warehouse') return { ...beside, symbol: name };
  if (!ticker)
    throw new Error('Open a file of that name once, or name a market such as "ETH/USD.KRAKEN".');
  checkChosen(ticker.exchange);
  return { kind: 'market', ...ticker, interval: interval ?? usual };
}

/** What the markets worker needs to fetch it. */
export function requestOf(source: FetchedSource): FetchRequest {
  const { symbol, interval } = source;
  if (source.kind === 'market') return { exchange: source.exchange, symbol, interval };
  // A table with no zone had its days in the chart's, and keeps them there from now on.
  const { timezone = 'UTC' } = useWorkspace.getState();
  if (!connectionOf(source.table).timezone)
    setTable(source.table, { ...connectionOf(source.table), timezone });
  return { connection: connectionOf(source.table), symbol, interval };
}

/** Exchanges trade at all hours, and their days are those of UTC. */
export function factsOfRequest(chart: FetchRequest): Facts {
  const { timezone, session } = 'connection' in chart ? chart.connection : ({} as Facts);
  return { interval: parseInterval(chart.interval).milliseconds, timezone, session };
}

/**
 * All of a source that is at hand. Of any other, a range of time, or so many of its latest bars with
 * the history of some higher timeframes.
 */
export async function loadBars(
  source: DataSource,
  wanted: { readonly bars: number; readonly higher: HigherCounts } | readonly [number, number],
  signal: AbortSignal,
): Promise<Packed> {
  if (source.kind === 'file' && source.interval === undefined) {
    // Most stored data needs nothing done to it, and a scan loads thousands.
    const stored = await loadImported(source.id);
    if (stored.facts?.session === undefined || stored.facts.interval! >= DAY) return stored;
  }
  if (!isFetched(source)) return (await fetchBars(source)).packed;
  const chart = requestOf(source);
  return inMarkets(signal, async (service, job) => {
    const { bars, first } = await ('bars' in wanted
      ? service.latest(job, chart, wanted.bars)
      : service.range(job, chart, wanted));
    const earlier =
      'bars' in wanted && first !== undefined && Object.keys(wanted.higher).length > 0
        ? await service.higher(job, chart, first, wanted.higher)
        : undefined;
    return { bars, extras: [], facts: factsOfRequest(chart), earlier };
  });
}
