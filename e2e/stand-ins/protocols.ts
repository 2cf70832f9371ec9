/* What each exchange accepts and answers, from its documentation and not from our clients. */
import { type Candle, candleAt, lastDay, type Protocol, type Reply } from './exchange.ts';

const SECONDS: Record<string, number> = { s: 1, m: 60, h: 3600, d: 86_400 };
const stepOf = (interval: string): number =>
  1000 * Number.parseInt(interval) * SECONDS[interval.at(-1)!];
const prices = ({ open, high, low, close }: Omit<Candle, 'time'>): string[] =>
  [open, high, low, close].map((price) => price.toFixed(8));

export const BINANCE: Protocol = {
  symbol: 'BTC/USDT',
  rateLimited: { status: 429, body: { code: -1003, msg: 'Too many requests.' } },
  answer({ pathname, searchParams: query }, exchange) {
    if (pathname === '/api/v3/exchangeInfo') {
      const symbols = [
        { symbol: 'BTCUSDT', status: 'TRADING', baseAsset: 'BTC', quoteAsset: 'USDT' },
        { symbol: 'BTCOLD', status: 'BREAK', baseAsset: 'BTC', quoteAsset: 'OLD' },
      ];
      return { body: { symbols } };
    }
    const named =
      query.get('symbol') ?? query.get('symbols')?.replaceAll(/[[\]"]/g, '') ?? 'BTCUSDT';
    if (named !== 'BTCUSDT') return { status: 400, body: { code: -1121, msg: 'Invalid symbol.' } };
    if (pathname === '/api/v3/ticker/24hr') {
      const day = lastDay(exchange);
      const [openPrice, highPrice, lowPrice, lastPrice] = prices(day);
      const volumes = { volume: String(day.volume), quoteVolume: String(day.volume * day.close) };
      return { body: [{ symbol: named, openPrice, highPrice, lowPrice, lastPrice, ...volumes }] };
    }
    const interval = query.get('interval')!;
    if (!'1s 1m 3m 5m 15m 30m 1h 2h 4h 6h 8h 12h 1d'.split(' ').includes(interval))
      return { status: 400, body: { code: -1120, msg: 'Invalid interval.' } };
    const limit = Math.min(1000, Number(query.get('limit') ?? 500));
    const [start, end] = [
      Number(query.get('startTime') ?? 0),
      Number(query.get('endTime') ?? Infinity),
    ];
    const inRange = exchange
      .candles(stepOf(interval))
      .filter(({ time }) => time >= start && time <= end);
    const page = query.has('startTime') ? inRange.slice(0, limit) : inRange.slice(-limit);
    return {
      body: page.map((bar) => [
        bar.time,
        ...prices(bar),
        String(bar.volume),
        bar.time + stepOf(interval) - 1,
        '0',
        2,
        '0',
        '0',
        '0',
      ]),
    };
  },
  greet(message, exchange) {
    const { params, id } = message as { params: string[]; id: number };
    const [, i] = params[0].split('btcusdt@kline_');
    return {
      replies: [{ result: null, id }],
      report({ time }) {
        const bar = candleAt(exchange, stepOf(i), time);
        const [o, h, l, c] = prices(bar);
        const k = {
          t: bar.time,
          T: bar.time + stepOf(i) - 1,
          i,
          o,
          h,
          l,
          c,
          v: String(bar.volume),
          n: 2,
          x: false,
        };
        return { e: 'kline', E: time, s: 'BTCUSDT', k };
      },
    };
  },
};

export const COINBASE: Protocol = {
  symbol: 'BTC/USD',
  rateLimited: { status: 429, body: { message: 'Public rate limit exceeded' } },
  answer({ pathname, searchParams: query }, exchange) {
    const stats = (): object => {
      const [open, high, low, last] = prices(lastDay(exchange));
      return { open, high, low, last, volume: String(lastDay(exchange).volume) };
    };
    if (pathname === '/products') {
      const product = { base_currency: 'BTC', quote_currency: 'USD', quote_increment: '0.01' };
      return {
        body: [
          { ...product, id: 'BTC-USD', status: 'online', trading_disabled: false },
          { ...product, id: 'OLD-USD', status: 'delisted', trading_disabled: true },
        ],
      };
    }
    if (pathname === '/products/stats') return { body: { 'BTC-USD': { stats_24hour: stats() } } };
    if (pathname === '/products/BTC-USD/stats') return { body: stats() };
    if (pathname !== '/products/BTC-USD/candles')
      return { status: 404, body: { message: 'NotFound' } };

    const step = 1000 * Number(query.get('granularity'));
    const [start, end] = ['start', 'end'].map((name) => Date.parse(query.get(name) ?? ''));
    if (![60, 300, 900, 3600, 21_600, 86_400].includes(step / 1000))
      return { status: 400, body: { message: 'Unsupported granularity' } };
    if (!(end - start <= 300 * step))
      return { status: 400, body: { message: 'Count of aggregations requested exceeds 300' } };
    // It can give a row from before the start.
    const page = exchange.candles(step).filter(({ time }) => time >= start - step && time <= end);
    return {
      body: page
        .toReversed()
        .map(({ time, low, high, open, close, volume }) => [
          time / 1000,
          low,
          high,
          open,
          close,
          volume,
        ]),
    };
  },
  greet(_message, exchange) {
    const match = (
      { id, time, price, size }: (typeof exchange.trades)[number],
      type: string,
    ): object => ({
      type,
      trade_id: id,
      product_id: 'BTC-USD',
      price: String(price),
      size: String(size),
      side: 'buy',
      time: new Date(time).toISOString().replace('Z', '123Z'),
    });
    return {
      replies: [
        { type: 'subscriptions', channels: [] },
        match(exchange.trades.at(-1)!, 'last_match'),
      ],
      report: (trade) => match(trade, 'match'),
    };
  },
};

const krakenSays = (result: object): Reply => ({ body: { error: [], result } });

export const KRAKEN: Protocol = {
  symbol: 'BTC/USD',
  rateLimited: { body: { error: ['EGeneral:Too many requests'] } },
  answer({ pathname, searchParams: query }, exchange) {
    if (pathname === '/0/public/AssetPairs')
      return krakenSays({
        XXBTZUSD: {
          altname: 'XBTUSD',
          wsname: 'XBT/USD',
          base: 'XXBT',
          quote: 'ZUSD',
          pair_decimals: 1,
        },
      });
    if (!['XBTUSD', 'XXBTZUSD'].includes(query.get('pair') ?? 'XBTUSD'))
      return { body: { error: ['EQuery:Unknown asset pair'] } };
    if (pathname === '/0/public/Ticker') {
      const [o, high, low, last] = prices(lastDay(exchange));
      return krakenSays({
        XXBTZUSD: {
          c: [last, '1'],
          o,
          h: ['0', high],
          l: ['0', low],
          v: ['0', String(lastDay(exchange).volume)],
        },
      });
    }
    const minutes = Number(query.get('interval'));
    if (![1, 5, 15, 30, 60, 240, 1440].includes(minutes))
      return { body: { error: ['EGeneral:Invalid arguments'] } };
    const page = exchange
      .candles(60_000 * minutes)
      .slice(-720)
      .filter(({ time }) => time / 1000 > Number(query.get('since')));
    return krakenSays({
      XXBTZUSD: page.map((bar) => [bar.time / 1000, ...prices(bar), '0', String(bar.volume), 2]),
      last: 0,
    });
  },
  greet(message, exchange) {
    const { method, params } = message as {
      method: string;
      params: { symbol: string[]; interval: number };
    };
    if (method === 'ping') return { replies: [{ method: 'pong' }] };
    if (params.symbol[0] !== 'BTC/USD') return { replies: [{ method, success: false }] };
    return {
      replies: [{ method, success: true }, { channel: 'heartbeat' }],
      report(trade) {
        const { time, ...rest } = candleAt(exchange, 60_000 * params.interval, trade.time);
        const data = [
          {
            symbol: 'BTC/USD',
            ...rest,
            interval_begin: new Date(time).toISOString().replace('Z', '000000Z'),
            interval: params.interval,
          },
        ];
        return { channel: 'ohlc', type: 'update', data };
      },
    };
  },
};
