/* The exchanges that the user has chosen, and the watchlist. No other exchange is ever contacted. */
import { type Exchange, formatTicker, type Ticker } from '../data/markets/ticker.ts';
import { usePanels } from './panels.ts';
import { toggled, usePreferences } from './preferences.ts';
import { focusedChart, showData } from './workspace/store.ts';

export function isChosen(exchange: Exchange): boolean {
  return exchange === 'SIM' || usePreferences.getState().exchanges.includes(exchange);
}

export function toggleExchange(exchange: Exchange): void {
  usePreferences.setState(({ exchanges }) => ({ exchanges: toggled(exchanges, exchange) }));
}

export function choose({ exchange }: Ticker): void {
  if (!isChosen(exchange)) toggleExchange(exchange);
}

/** Charts a market, by default at the interval of the one that is showing. */
export function showMarket({ exchange, symbol }: Ticker, interval?: string): void {
  const { data } = focusedChart();
  const kept = data.kind === 'market' && !data.interval.endsWith('s') ? data.interval : undefined;
  choose({ exchange, symbol });
  usePanels.setState({ view: 'chart' });
  showData({
    kind: 'market',
    exchange,
    symbol,
    interval: interval ?? kept ?? (exchange === 'SIM' ? '1m' : '1h'),
  });
}

export function toggleWatched(ticker: Ticker): void {
  choose(ticker);
  usePreferences.setState(({ watchlist }) => ({
    watchlist: toggled(watchlist, formatTicker(ticker)),
  }));
}
