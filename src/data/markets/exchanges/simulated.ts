/* Made-up markets that need no network. Their trades depend on the time alone, so history and stream agree. */
import type { Bar } from '../../../bars/bars.ts';
import { DAY, MINUTE, parseInterval } from '../../../bars/interval.ts';
import { seededRandom } from '../../../bars/synthetic.ts';
import { type Feed, FeedError, type Trade } from '../feed.ts';
import { SIMULATED_SYMBOLS } from '../ticker.ts';

const TRADES_A_MINUTE = 180;
const BETWEEN_TRADES = MINUTE / TRADES_A_MINUTE;
/** How far each symbol moves in a minute, and the price that it wanders around. */
const VOLATILITIES = [0.0007, 0.0002, 0.002];
const PRICES = [1000, 100, 250];
const HISTORY = 90 * DAY;
const PAGE = 3000;
const OCTAVES = 17;

function marketOf(symbol: string): number {
  const market = SIMULATED_SYMBOLS.indexOf(symbol);
  if (market >= 0) return market;
  throw new FeedError(
    'NotFound',
    `The market ${symbol} was not found among ${SIMULATED_SYMBOLS.join(', ')}.`,
  );
}

/** The log of the price at the start of a minute: noise at every scale, as in a random walk. */
function levelAt(market: number, minute: number): number {
  let level = 0;
  for (let octave = 0; octave < OCTAVES; octave++) {
    const place = minute / 2 ** octave;
    const knot = (n: number): number =>
      seededRandom(51 * (Math.floor(place) + n) + 3 * octave + market)() - 0.5;
    level += 2 ** (octave / 2) * (knot(0) + (knot(1) - knot(0)) * (place % 1));
  }
  return 1.5 * VOLATILITIES[market] * level;
}

/** Calls `visit` for each trade from one time up to another. */
function eachTrade(market: number, from: number, to: number, visit: (trade: Trade) => void): void {
  for (let minute = Math.floor(from / MINUTE); minute * MINUTE < to; minute++) {
    const random = seededRandom(-3 * minute - market);
    const [start, end] = [minute, minute + 1].map(
      (at) => PRICES[market] * Math.exp(levelAt(market, at)),
    );
    const busyness = 0.3 + 2 * random() ** 3;
    let price = start;
    for (let n = 0; n < TRADES_A_MINUTE; n++) {
      price +=
        (end - price) / (TRADES_A_MINUTE - n) +
        0.25 * start * VOLATILITIES[market] * (random() - 0.5);
      const size = Math.ceil(16 * busyness * random()) / 16;
      const time = minute * MINUTE + Math.floor(n * BETWEEN_TRADES);
      if (time >= from && time < to)
        visit({
          id: minute * TRADES_A_MINUTE + n,
          time,
          price: Math.round(100 * price) / 100,
          size,
        });
    }
  }
}

function barsOf(market: number, step: number, from: number, to: number): Bar[] {
  const bars: Bar[] = [];
  eachTrade(market, from, to, ({ time, price, size }) => {
    const bar = bars.at(-1);
    if (!bar || time >= bar.time + step) {
      const start = from + Math.floor((time - from) / step) * step;
      return void bars.push({
        time: start,
        open: price,
        high: price,
        low: price,
        close: price,
        volume: size,
      });
    }
    bar.high = Math.max(bar.high, price);
    bar.low = Math.min(bar.low, price);
    bar.close = price;
    bar.volume += size;
  });
  return bars;
}

export function simulated(): Feed {
  return {
    name: 'The simulated market',
    intervals: ['1s', '1m', '1h'],
    origin: Math.floor((Date.now() - HISTORY) / DAY) * DAY,
    settling: 0,
    symbols: async () => SIMULATED_SYMBOLS,

    figures: async (wanted = SIMULATED_SYMBOLS) =>
      wanted.map((symbol) => {
        const now = Date.now();
        const [{ open, high, low, close, volume }] = barsOf(marketOf(symbol), DAY, now - DAY, now);
        return { symbol, last: close, open, high, low, volume, turnover: volume * close };
      }),

    async page({ symbol, interval, from, to }) {
      const step = parseInterval(interval).milliseconds;
      const end = Math.min(to, Date.now());
      const first = Math.max(from, (Math.ceil(end / step) - PAGE) * step);
      return { bars: barsOf(marketOf(symbol), step, first, end), from: first };
    },

    channel: (symbol) => ({
      key: symbol,
      open(hear) {
        const market = Math.max(0, SIMULATED_SYMBOLS.indexOf(symbol));
        let since: number | undefined;
        let held: Trade[] = [];
        const timer = setInterval(() => {
          const now = Date.now();
          if (since === undefined) hear({ kind: 'subscribed' });
          const late = held;
          held = [];
          // As on a real exchange, some trades come late, and some twice.
          eachTrade(market, Math.max(since ?? now, now - MINUTE), now, (trade) => {
            if (trade.id % 23 === 0 || trade.id % 29 === 0) held.push(trade);
            if (trade.id % 23 !== 0) hear({ kind: 'trade', trade });
          });
          for (const trade of late) hear({ kind: 'trade', trade });
          since = now;
        }, BETWEEN_TRADES / 2);
        return () => clearInterval(timer);
      },
    }),
  };
}
