import type { Shelf } from './cache/shelf.ts';
import { binance } from './exchanges/binance.ts';
import { coinbase } from './exchanges/coinbase.ts';
import { kraken } from './exchanges/kraken.ts';
import { simulated } from './exchanges/simulated.ts';
import { type Access, type Feed, FeedError, type Figures } from './feed.ts';
import { History, type SymbolInterval } from './history.ts';
import { LiveMarket } from './live/live-market.ts';
import { Streams } from './live/streams.ts';
import type { Exchange } from './ticker.ts';
import { Shared } from './waiting.ts';

const FEEDS: Readonly<Record<Exchange, (access: Access) => Feed>> = {
  BINANCE: (access) => binance('global', access),
  BINANCEUS: (access) => binance('us', access),
  COINBASE: coinbase,
  KRAKEN: kraken,
  SIM: simulated,
};

export type Endpoints = Partial<Record<Exchange, string>>;

/** Every exchange, each with one rate limit, one cache and one set of connections for all callers. */
export class Markets {
  readonly streams: Streams;
  readonly #shelf: Shelf;
  readonly #endpoints: Endpoints;
  readonly #pace: number;
  readonly #histories = new Map<Exchange, History>();
  readonly #symbols = new Map<Exchange, string[]>();
  readonly #listing = new Shared<string[]>();

  constructor(shelf: Shelf, endpoints: Endpoints = {}, pace: number = 1) {
    this.#shelf = shelf;
    this.#endpoints = endpoints;
    this.#pace = pace;
    this.streams = new Streams(pace);
  }

  history(exchange: Exchange): History {
    let history = this.#histories.get(exchange);
    if (!history) {
      const endpoint = this.#endpoints[exchange];
      // Another host may have other prices.
      const label = endpoint ? `${exchange} ${new URL(endpoint).hostname}` : exchange;
      history = new History(FEEDS[exchange]({ endpoint, pace: this.#pace }), this.#shelf, label);
      this.#histories.set(exchange, history);
    }
    return history;
  }

  async symbols(exchange: Exchange, signal: AbortSignal): Promise<string[]> {
    const { feed } = this.history(exchange);
    const symbols =
      this.#symbols.get(exchange) ??
      (await this.#listing.run(exchange, signal, (shared) => feed.symbols(shared)));
    this.#symbols.set(exchange, symbols);
    return symbols;
  }

  /** A market that the exchange has dropped is left out, and does not take the others with it. */
  async figures(
    exchange: Exchange,
    wanted: readonly string[] | undefined,
    signal: AbortSignal,
  ): Promise<Figures[]> {
    const { feed } = this.history(exchange);
    const listed = this.#symbols.get(exchange);
    const symbols = wanted?.filter((symbol) => listed?.includes(symbol) ?? true);
    if (symbols?.length === 0) return [];
    return feed.figures(symbols, signal).catch(async (error: unknown) => {
      if (listed || !(error instanceof FeedError) || error.name !== 'NotFound') throw error;
      await this.symbols(exchange, signal);
      return this.figures(exchange, wanted, signal);
    });
  }

  /** Subscribes at once; `open` then fetches the history. */
  follow(exchange: Exchange, series: SymbolInterval): LiveMarket {
    return new LiveMarket(this.history(exchange), series, this.streams, this.#pace);
  }
}
