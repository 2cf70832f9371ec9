/* What an exchange must offer. All that is built on it is the same for every one. */
import type { Bar } from '../../core/bars/bars.ts';

export interface Feed {
  readonly name: string;
  /** The intervals that it has, the finest first. Others are resampled from these. */
  readonly intervals: readonly string[];
  /** It has no bars before this time. */
  readonly origin: number;
  /** How many of the latest bars it serves, if that is all. */
  readonly depth?: number;
  /** How long after its end a bar may still change, in milliseconds. */
  readonly settling: number;
  /** Its markets, as "BTC/USD". */
  symbols(signal: AbortSignal): Promise<string[]>;
  /** Of these markets, or else of all. */
  figures(symbols: readonly string[] | undefined, signal: AbortSignal): Promise<Figures[]>;
  /** The latest bars of a range: as many as one request gives. */
  page(request: PageRequest, signal: AbortSignal): Promise<Page>;
  channel(symbol: string, interval: string): Channel;
}

/** The last 24 hours of a market. */
export interface Figures {
  readonly symbol: string;
  readonly last: number;
  /** What the change is counted from. */
  readonly open: number;
  readonly high: number;
  readonly low: number;
  /** In the coin, and in what it is priced in. */
  readonly volume: number;
  readonly turnover: number;
}

export interface PageRequest {
  readonly symbol: string;
  readonly interval: string;
  readonly from: number;
  /** Exclusive. It is infinite for "up to now", since our clock may differ from the exchange's. */
  readonly to: number;
}

export interface Page {
  /** In any order, and perhaps with some outside the range. */
  readonly bars: readonly Bar[];
  /** It has every bar from this time on. */
  readonly from: number;
  /** Whether it runs up to the present, whatever was asked. */
  readonly isToNow?: boolean;
}

export interface Trade {
  /** Counts up by one within a market. */
  readonly id: number;
  readonly time: number;
  readonly price: number;
  readonly size: number;
}

export type StreamEvent =
  /** From here on nothing is missed. */
  | { readonly kind: 'subscribed' }
  | { readonly kind: 'bar'; readonly bar: Bar }
  | { readonly kind: 'trade'; readonly trade: Trade }
  /** The id of the market's latest trade, whether or not it was sent. */
  | { readonly kind: 'last-trade'; readonly id: number }
  /** A message that made no sense, so that something may have been missed. */
  | { readonly kind: 'garbled' }
  | { readonly kind: 'closed' };

/** A way to hear of one market. Each call of `open` is one connection. */
export interface Channel {
  /** The same for channels that say the same. */
  readonly key: string;
  /** The least wait between attempts, once the first has failed. */
  readonly leastRetry?: number;
  /** Returns what ends the connection. After that, or after 'closed', nothing more is heard. */
  open(hear: (event: StreamEvent) => void): () => void;
}

/** Where an exchange is reached, and how fast time runs for waits; tests make that quicker. */
export interface Access {
  /** Another base address, for its requests and its stream. */
  readonly endpoint?: string;
  readonly pace?: number;
}

export type Trouble = 'NotFound' | 'TimedOut' | 'RateLimited' | 'Unreachable' | 'Refused';

/** Its kind is its name, which survives the way out of a worker. */
export class FeedError extends Error {
  override readonly name: Trouble;

  constructor(trouble: Trouble, message: string) {
    super(message);
    this.name = trouble;
  }
}
