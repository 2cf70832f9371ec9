import * as z from 'zod';
import { parseInterval } from '../../../core/bars/interval.ts';
import type { Access, Feed, Figures, StreamEvent } from '../feed.ts';
import { type Complaint, Http } from '../http.ts';
import { socketChannel } from '../socket.ts';
import { amount, fieldOf, fitting, isoTime } from './values.ts';

/** Both ends count, and a wider range is refused. */
const PAGE = 300;
/** Up to this many markets are asked about one by one. */
const FEW = 5;

const candle = z
  .tuple([z.number(), amount, amount, amount, amount, amount], z.unknown())
  .transform(([seconds, low, high, open, close, volume]) => ({
    time: 1000 * seconds,
    open,
    high,
    low,
    close,
    volume,
  }));
const product = z.object({
  id: z.string(),
  status: z.literal('online').optional(),
  trading_disabled: z.literal(false).optional(),
});
const stats = z.object({ open: amount, high: amount, low: amount, last: amount, volume: amount });
const match = z.object({ trade_id: z.int(), price: amount, size: amount, time: isoTime });

const idOf = (symbol: string): string => encodeURIComponent(symbol.replace('/', '-'));

function figuresOf(symbol: string, day: z.output<typeof stats>): Figures {
  return { symbol, ...day, turnover: day.volume * day.last };
}

function complaintIn(body: unknown): Complaint | undefined {
  const words = fieldOf(body, 'message');
  if (typeof words !== 'string') return undefined;
  return { words, trouble: /not ?found/i.test(words) ? 'NotFound' : undefined };
}

function read(message: unknown): StreamEvent[] {
  const type = z.string().parse(fieldOf(message, 'type'));
  if (type === 'subscriptions') return [{ kind: 'subscribed' }];
  if (type === 'error') return [{ kind: 'closed' }];
  if (type === 'match') {
    const { trade_id: id, ...rest } = match.parse(message);
    return [{ kind: 'trade', trade: { id, ...rest } }];
  }
  // The first match is an old trade, which the candles have already.
  const field =
    type === 'heartbeat' ? 'last_trade_id' : type === 'last_match' ? 'trade_id' : undefined;
  return field ? [{ kind: 'last-trade', id: z.int().parse(fieldOf(message, field)) }] : [];
}

export function coinbase(access: Access): Feed {
  const name = 'Coinbase';
  const http = new Http(
    { name, base: 'https://api.exchange.coinbase.com', spacing: 125, complaintIn },
    access,
  );
  return {
    name,
    intervals: ['1m', '5m', '15m', '1h', '6h', '1d'],
    origin: Date.UTC(2015, 0),
    settling: 60_000,

    async symbols(signal) {
      const products = await http.get({ path: '/products', schema: z.array(z.unknown()) }, signal);
      return fitting(product, products).map(({ id }) => id.replace('-', '/'));
    },

    async figures(wanted, signal) {
      if (wanted && wanted.length <= FEW) {
        const ask = async (subject: string): Promise<Figures> =>
          figuresOf(
            subject,
            await http.get(
              { path: `/products/${idOf(subject)}/stats`, schema: stats, subject },
              signal,
            ),
          );
        return Promise.all(wanted.map(ask));
      }
      const all = await http.get(
        { path: '/products/stats', schema: z.record(z.string(), z.unknown()) },
        signal,
      );
      return Object.entries(all)
        .flatMap(([id, both]) =>
          fitting(stats, [fieldOf(both, 'stats_24hour')]).map((day) =>
            figuresOf(id.replace('-', '/'), day),
          ),
        )
        .filter(({ symbol }) => wanted?.includes(symbol) ?? true);
    },

    async page({ symbol, interval, from, to }, signal) {
      const step = parseInterval(interval).milliseconds;
      // Our clock may be slow, so it asks past that: by one bar, or by as many as the page has room for.
      const latest = Math.max((Math.floor(Date.now() / step) + 1) * step, from + (PAGE - 1) * step);
      const last = Math.max(from, Math.min((Math.ceil(to / step) - 1) * step, latest));
      const first = Math.max(from, last - (PAGE - 1) * step);
      const [start, end] = [first, first === last ? last + step - 1000 : last].map((time) =>
        new Date(time).toISOString(),
      );
      const request = {
        path: `/products/${idOf(symbol)}/candles`,
        query: { granularity: step / 1000, start, end },
        schema: z.array(candle),
        subject: symbol,
      };
      return { bars: await http.get(request, signal), from: first };
    },

    channel(symbol) {
      const hello = {
        type: 'subscribe',
        product_ids: [symbol.replace('/', '-')],
        channels: ['matches', 'heartbeat'],
      };
      return socketChannel(
        { host: 'wss://ws-feed.exchange.coinbase.com', path: '/', hello, ping: hello, read },
        access,
      );
    },
  };
}
