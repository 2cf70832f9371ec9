import { refreshImported } from '../../client/sources/imported.ts';
import { inMarkets } from '../../client/sources/markets-client.ts';
import { checkChosen } from '../../client/sources/named-sources.ts';
import type { DataSource } from '../../data/data-source.ts';
import {
  busiest,
  type Exchange,
  EXCHANGE_IDS,
  parseTicker,
  USUAL_INTERVAL,
} from '../../data/markets/ticker.ts';
import { usePreferences } from '../../state/preferences.ts';
import { connectionOf } from '../../state/warehouses.ts';
import type { Setup } from './setup.ts';

export const TABLE = 'table:';

export function exchangeOf(universe: string): Exchange | undefined {
  return EXCHANGE_IDS.find((id) => id === universe);
}

/** The sources to scan. None of their bars has been fetched. */
export async function membersOf(
  { universe, quote, turnover, interval: given }: Setup,
  signal: AbortSignal,
): Promise<DataSource[]> {
  const interval = given || USUAL_INTERVAL;
  const exchange = exchangeOf(universe);
  if (exchange) {
    checkChosen(exchange);
    const figures = await inMarkets(signal, (service, job) =>
      service.figures(job, exchange, undefined),
    );
    return busiest(figures, quote.toUpperCase(), turnover).map((symbol) => ({
      kind: 'market',
      exchange,
      symbol,
      interval,
    }));
  }
  if (universe === 'watchlist')
    return usePreferences
      .getState()
      .watchlist.flatMap((name) => parseTicker(name) ?? [])
      .map((ticker) => ({ kind: 'market', ...ticker, interval }));
  if (!universe.startsWith(TABLE))
    return (await refreshImported()).map(({ id, name }) => ({
      kind: 'file',
      id,
      name,
      interval: given || undefined,
    }));

  const table = universe.slice(TABLE.length);
  const { symbols, isComplete } = await inMarkets(signal, (service, job) =>
    service.tableSymbols(job, connectionOf(table)),
  );
  if (!isComplete)
    throw new Error(
      "This table's manifests do not list all of its symbols. Partition it by symbol to scan it.",
    );
  return symbols.map((symbol) => ({ kind: 'warehouse', table, symbol, interval }));
}
