import * as z from 'zod';
import { parseInterval } from '../../../core/bars/interval.ts';
import type { Access, Feed, StreamEvent } from '../feed.ts';
import { type Complaint, Http } from '../http.ts';
import { socketChannel } from '../socket.ts';
import { amount, fieldOf, fitting } from './values.ts';

const SITES = {
  global: {
    name: 'Binance',
    base: 'https://data-api.binance.vision',
    stream: 'wss://data-stream.binance.vision',
    weightAMinute: 6000,
    klineWeight: 2,
  },
  us: {
    name: 'Binance.US',
    base: 'https://api.binance.us',
    stream: 'wss://stream.binance.us:9443',
    weightAMinute: 1200,
    klineWeight: 1,
  },
};
const INTERVALS = '1m 3m 5m 15m 30m 1h 2h 4h 6h 8h 12h 1d 1w 1M'.split(' ');
const PAGE = 1000;
/** Some old bars are off the grid, so a range can hold a few more than it should. */
const SAFE_PAGE = 990;

const kline = z
  .tuple([z.number(), amount, amount, amount, amount, amount], z.unknown())
  .transform(([time, open, high, low, close, volume]) => ({
    time,
    open,
    high,
    low,
    close,
    volume,
  }));
const market = z.object({
  symbol: z.string(),
  status: z.literal('TRADING'),
  baseAsset: z.string(),
  quoteAsset: z.string(),
});
const day = z.object({
  symbol: z.string(),
  lastPrice: amount,
  openPrice: amount,
  highPrice: amount,
  lowPrice: amount,
  volume: amount,
  quoteVolume: amount,
});
const streamed = z.object({
  k: z.object({ t: z.number(), o: amount, h: amount, l: amount, c: amount, v: amount }),
});

const idOf = (symbol: string): string => symbol.replace('/', '');

function complaintIn(body: unknown): Complaint | undefined {
  const [code, words] = [fieldOf(body, 'code'), fieldOf(body, 'msg')];
  if (typeof words !== 'string') return undefined;
  return {
    words,
    trouble: code === -1121 ? 'NotFound' : code === -1003 ? 'RateLimited' : undefined,
  };
}

function read(message: unknown): StreamEvent[] {
  if (fieldOf(message, 'id') === 1)
    return [{ kind: fieldOf(message, 'result') === null ? 'subscribed' : 'closed' }];
  if (fieldOf(message, 'id') === 2) return [];
  if (fieldOf(message, 'e') === 'serverShutdown') return [{ kind: 'closed' }];
  const { t: time, o: open, h: high, l: low, c: close, v: volume } = streamed.parse(message).k;
  return [{ kind: 'bar', bar: { time, open, high, low, close, volume } }];
}

export function binance(site: keyof typeof SITES, access: Access): Feed {
  const { name, base, stream, weightAMinute, klineWeight } = SITES[site];
  // A fifth of the allowance is left for the user's other tabs and programs.
  const http = new Http({ name, base, spacing: 75_000 / weightAMinute, complaintIn }, access);

  const feed: Feed = {
    name,
    intervals: site === 'global' ? ['1s', ...INTERVALS] : INTERVALS,
    origin: Date.UTC(2017, 0),
    settling: 2000,

    async symbols(signal) {
      const query =
        site === 'global' ? { symbolStatus: 'TRADING', showPermissionSets: 'false' } : {};
      const schema = z.object({ symbols: z.array(z.unknown()) });
      const { symbols } = await http.get(
        { path: '/api/v3/exchangeInfo', query, weight: 20, schema },
        signal,
      );
      return fitting(market, symbols).map(
        ({ baseAsset, quoteAsset }) => `${baseAsset}/${quoteAsset}`,
      );
    },

    async figures(wanted, signal) {
      const symbols = new Map(
        (wanted ?? (await feed.symbols(signal))).map((symbol) => [idOf(symbol), symbol]),
      );
      const isFew = wanted !== undefined && wanted.length <= 100;
      const rows = await http.get(
        {
          path: '/api/v3/ticker/24hr',
          query: { symbols: isFew ? JSON.stringify([...symbols.keys()]) : undefined },
          weight: !isFew ? 80 : symbols.size <= 20 ? 2 : 40,
          schema: z.array(z.unknown()),
          subject: wanted?.join(' or '),
        },
        signal,
      );
      return fitting(day, rows)
        .filter((row) => symbols.has(row.symbol))
        .map((row) => ({
          symbol: symbols.get(row.symbol)!,
          last: row.lastPrice,
          open: row.openPrice,
          high: row.highPrice,
          low: row.lowPrice,
          volume: row.volume,
          turnover: row.quoteVolume,
        }));
    },

    async page({ symbol, interval, from, to }, signal) {
      // With a start it gives the oldest bars of a range, so one is named only if they all fit.
      const fits =
        (Math.min(to, Date.now()) - from) / parseInterval(interval).milliseconds <= SAFE_PAGE;
      const ask = (startTime: number | undefined): Promise<z.output<typeof kline>[]> =>
        http.get(
          {
            path: '/api/v3/klines',
            query: {
              symbol: idOf(symbol),
              interval,
              startTime,
              endTime: to < Infinity ? to - 1 : undefined,
              limit: PAGE,
            },
            weight: klineWeight,
            schema: z.array(kline),
            subject: symbol,
          },
          signal,
        );
      const whole = fits ? await ask(from) : undefined;
      if (whole && whole.length < PAGE) return { bars: whole, from };
      const bars = await ask(undefined);
      return { bars, from: bars.length === 0 ? 0 : Math.min(...bars.map(({ time }) => time)) };
    },

    channel(symbol, interval) {
      const topic = `${idOf(symbol).toLowerCase()}@kline_${interval}`;
      const hello = { method: 'SUBSCRIBE', params: [topic], id: 1 };
      return socketChannel(
        { host: stream, path: `/ws/${topic}`, hello, ping: { ...hello, id: 2 }, read },
        access,
      );
    },
  };
  return feed;
}
