/* Sources by the names that scripts give them. Only those that the user has chosen are found. */
import type { Packed } from '../bars/packed.ts';
import {
  type DataSource,
  type FetchedSource,
  isFetched,
  nameOf,
  SAMPLE,
} from '../data/data-source.ts';
import type { Chart } from '../data/markets/market-service.ts';
import { type Exchange, EXCHANGES, parseTicker } from '../data/markets/ticker.ts';
import { isChosen } from '../workspace/markets.ts';
import { useWorkspace } from '../workspace/store.ts';
import { connectionOf, hasTable } from '../workspace/warehouses.ts';
import { fetchBars } from './data-client.ts';
import { loadImported, refreshImported } from './imported.ts';
import { inMarkets } from './markets-client.ts';

interface Wish {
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
  { interval, usual, beside }: Wish,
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
  if (!ticker && beside?.kind === 'warehouse') return { ...beside, symbol: name };
  if (!ticker)
    throw new Error('Open a file of that name once, or name a market such as "ETH/USD.KRAKEN".');
  checkChosen(ticker.exchange);
  return { kind: 'market', ...ticker, interval: interval ?? usual };
}

/** What the markets worker needs to fetch it. */
export function chartOf(source: FetchedSource): Chart {
  const { symbol, interval } = source;
  if (source.kind === 'market') return { exchange: source.exchange, symbol, interval };
  return {
    connection: connectionOf(source.table),
    symbol,
    interval,
    timezone: useWorkspace.getState().timezone,
  };
}

/** All of a source that is at hand. Of any other, a range of time, or about so many of its latest bars. */
export async function loadBars(
  source: DataSource,
  wanted: number | readonly [number, number],
  signal: AbortSignal,
): Promise<Packed> {
  if (source.kind === 'file' && source.interval === undefined) return loadImported(source.id);
  if (!isFetched(source)) return (await fetchBars(source, useWorkspace.getState().timezone)).packed;
  const chart = chartOf(source);
  const { bars } = await inMarkets(signal, (service, job) =>
    typeof wanted === 'number'
      ? service.before(job, chart, Infinity, wanted)
      : service.range(job, chart, wanted),
  );
  return { bars, extras: [] };
}
