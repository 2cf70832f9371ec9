import * as z from 'zod';
import { MINUTE, parseInterval } from '../../../core/bars/interval.ts';
import type { Access, Feed, StreamEvent } from '../feed.ts';
import { type Complaint, Http } from '../http.ts';
import { socketChannel } from '../socket.ts';
import { amount, fieldOf, fitting, isoTime } from './values.ts';

/** What its requests call some coins. Its stream uses the usual names. */
const OLD_NAMES = [
  ['BTC', 'XBT'],
  ['DOGE', 'XDG'],
];
/** A longer list of pairs can break its gateway. */
const FEW = 20;

const row = z
  .tuple([z.number(), amount, amount, amount, amount, z.unknown(), amount], z.unknown())
  .transform(([seconds, open, high, low, close, , volume]) => ({
    time: 1000 * seconds,
    open,
    high,
    low,
    close,
    volume,
  }));
/** The rows lie under a key that may differ from the pair that was asked for. */
const ohlc = z
  .object({ result: z.record(z.string(), z.unknown()) })
  .transform(({ result }): unknown => Object.values(result).find(Array.isArray))
  .pipe(z.array(row));
const keyed = z.object({ result: z.record(z.string(), z.unknown()) });
const todayAndDay = z.tuple([amount, amount]).transform(([, day]) => day);
const ticker = z.object({
  c: z.tuple([amount], z.unknown()),
  o: amount,
  h: todayAndDay,
  l: todayAndDay,
  v: todayAndDay,
});
const streamed = z.array(
  z.object({
    interval_begin: isoTime,
    open: amount,
    high: amount,
    low: amount,
    close: amount,
    volume: amount,
  }),
);

const minutesOf = (interval: string): number => parseInterval(interval).milliseconds / MINUTE;

function rename(symbol: string, from: 0 | 1): string[] {
  return symbol
    .split('/')
    .map((coin) => OLD_NAMES.find((names) => names[from] === coin)?.[1 - from] ?? coin);
}

/** Its errors come with the status 200. */
function complaintIn(body: unknown): Complaint | undefined {
  const errors = fieldOf(body, 'error');
  const words: unknown =
    Array.isArray(errors) && errors.find((error) => String(error).startsWith('E'));
  if (typeof words !== 'string') return undefined;
  if (/Too many requests|Rate limit|Throttled/i.test(words))
    return { words, trouble: 'RateLimited' };
  if (/Unknown asset pair/i.test(words)) return { words, trouble: 'NotFound' };
  return { words, trouble: words.startsWith('EService') ? 'Unreachable' : undefined };
}

function read(message: unknown): StreamEvent[] {
  if (fieldOf(message, 'method') === 'subscribe')
    return [{ kind: fieldOf(message, 'success') === false ? 'closed' : 'subscribed' }];
  if (z.string().parse(fieldOf(message, 'channel') ?? fieldOf(message, 'method')) !== 'ohlc')
    return [];
  return streamed
    .parse(fieldOf(message, 'data'))
    .map(({ interval_begin: time, ...prices }) => ({ kind: 'bar', bar: { time, ...prices } }));
}

export function kraken(access: Access): Feed {
  const name = 'Kraken';
  const http = new Http(
    { name, base: 'https://api.kraken.com', spacing: 1000, complaintIn },
    access,
  );
  let known: Map<string, string> | undefined;

  /** Each pair's symbol, by the key that its figures come under. */
  async function pairs(signal: AbortSignal): Promise<Map<string, string>> {
    if (known) return known;
    const { result } = await http.get({ path: '/0/public/AssetPairs', schema: keyed }, signal);
    const entries = Object.entries(result).flatMap(([key, pair]) =>
      fitting(z.string(), [fieldOf(pair, 'wsname')]).map(
        (wsname) => [key, rename(wsname, 1).join('/')] as const,
      ),
    );
    return (known = new Map(entries));
  }

  return {
    name,
    // Its weeks start on Thursdays, so ours are made of days.
    intervals: ['1m', '5m', '15m', '30m', '1h', '4h', '1d'],
    origin: Date.UTC(2013, 0),
    depth: 720,
    settling: 2000,

    symbols: async (signal) => [...(await pairs(signal)).values()],

    async figures(wanted, signal) {
      const symbols = [...(await pairs(signal))].filter(
        ([, symbol]) => wanted?.includes(symbol) ?? true,
      );
      if (symbols.length === 0) return [];
      const pair = wanted && symbols.length <= FEW ? symbols.map(([key]) => key).join() : undefined;
      const { result } = await http.get(
        { path: '/0/public/Ticker', query: { pair }, schema: keyed },
        signal,
      );
      return symbols.flatMap(([key, symbol]) =>
        // Its open is that of the UTC day, and not of 24 hours ago.
        fitting(ticker, [result[key]]).map(({ c: [last], o: open, h: high, l: low, v: volume }) => {
          return { symbol, last, open, high, low, volume, turnover: volume * last };
        }),
      );
    },

    async page({ symbol, interval, from }, signal) {
      const query = {
        pair: rename(symbol, 0).join(''),
        interval: minutesOf(interval),
        since: Math.floor(from / 1000) - 1,
      };
      const bars = await http.get(
        { path: '/0/public/OHLC', query, schema: ohlc, subject: symbol },
        signal,
      );
      // What is older than its answer can never be had, so it is not asked for again.
      return { bars, from, isToNow: true };
    },

    channel(symbol, interval) {
      const hello = {
        method: 'subscribe',
        params: { channel: 'ohlc', symbol: [symbol], interval: minutesOf(interval) },
      };
      return socketChannel(
        {
          host: 'wss://ws.kraken.com',
          path: '/v2',
          hello,
          ping: { method: 'ping' },
          read,
          leastRetry: 5000,
        },
        access,
      );
    },
  };
}
