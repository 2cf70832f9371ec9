/* Made-up markets that need no network. Their trades depend on the time alone, so history and stream agree. */
import type { Bar } from '../../../core/bars/bars.ts';
import { DAY, MINUTE, parseInterval } from '../../../core/bars/interval.ts';
import { seededRandom } from '../../../core/bars/synthetic.ts';
import { type Feed, FeedError, type Trade } from '../feed.ts';
import { SIMULATED_SYMBOLS } from '../ticker.ts';

const TRADES_A_MINUTE = 180;
const BETWEEN_TRADES = MINUTE / TRADES_A_MINUTE;
/** How far each symbol moves in a minute, and the price that it wanders around. */
const VOLATILITIES = [0.0007, 0.0002, 0.002];
const PRICES = [1000, 100, 250];
/** Enough weeks for a weekly MACD. */
const HISTORY = 280 * DAY;
const PAGE = 3000;
const OCTAVES = 17;
const SCALES = Array.from({ length: OCTAVES }, (_, octave) => 2 ** (octave / 2));

function marketOf(symbol: string): number {
  const market = SIMULATED_SYMBOLS.indexOf(symbol);
  if (market >= 0) return market;
  throw new FeedError(
    'NotFound',
    `The market ${symbol} was not found among ${SIMULATED_SYMBOLS.join(', ')}.`,
  );
}

/** The log of the price at the start of a minute: noise at every scale, as in a random walk. */
function levelsOf(market: number): (minute: number) => number {
  /** For each octave, the place of the knot that was last passed, and the noise there and at the next. */
  const [places, here, next] = [0, 1, 2].map(() => new Float64Array(OCTAVES).fill(NaN));
  const knot = (place: number, octave: number): number =>
    seededRandom(51 * place + 3 * octave + market)() - 0.5;
  return (minute) => {
    let level = 0;
    for (let octave = 0; octave < OCTAVES; octave++) {
      const place = minute / (1 << octave);
      if (Math.floor(place) !== places[octave]) {
        places[octave] = Math.floor(place);
        here[octave] = knot(places[octave], octave);
        next[octave] = knot(places[octave] + 1, octave);
      }
      level +=
        SCALES[octave] * (here[octave] + (next[octave] - here[octave]) * (place - places[octave]));
    }
    return 1.5 * VOLATILITIES[market] * level;
  };
}

/** The trades of one minute after another, each written over the last. */
class Minutes {
  readonly prices = new Float64Array(TRADES_A_MINUTE);
  readonly sizes = new Float64Array(TRADES_A_MINUTE);
  readonly #market: number;
  readonly #levelAt: (minute: number) => number;

  constructor(market: number) {
    this.#market = market;
    this.#levelAt = levelsOf(market);
  }

  load(minute: number): void {
    const market = this.#market;
    const random = seededRandom(-3 * minute - market);
    const start = PRICES[market] * Math.exp(this.#levelAt(minute));
    const end = PRICES[market] * Math.exp(this.#levelAt(minute + 1));
    const busyness = 0.3 + 2 * random() ** 3;
    let price = start;
    for (let n = 0; n < TRADES_A_MINUTE; n++) {
      price +=
        (end - price) / (TRADES_A_MINUTE - n) +
        0.25 * start * VOLATILITIES[market] * (random() - 0.5);
      this.prices[n] = Math.round(100 * price) / 100;
      this.sizes[n] = Math.ceil(16 * busyness * random()) / 16;
    }
  }
}

const timeOf = (minute: number, n: number): number =>
  minute * MINUTE + Math.floor(n * BETWEEN_TRADES);

/** Calls `visit` for each trade from one time up to another. */
function eachTrade(market: number, from: number, to: number, visit: (trade: Trade) => void): void {
  const minutes = new Minutes(market);
  for (let minute = Math.floor(from / MINUTE); minute * MINUTE < to; minute++) {
    minutes.load(minute);
    for (const [n, price] of minutes.prices.entries()) {
      const time = timeOf(minute, n);
      if (time >= from && time < to)
        visit({ id: minute * TRADES_A_MINUTE + n, time, price, size: minutes.sizes[n] });
    }
  }
}

function barsOf(market: number, step: number, from: number, to: number): Bar[] {
  const bars: Bar[] = [];
  const minutes = new Minutes(market);
  const { prices, sizes } = minutes;
  let bar: Bar | undefined;
  for (let minute = Math.floor(from / MINUTE); minute * MINUTE < to; minute++) {
    minutes.load(minute);
    for (let n = 0; n < TRADES_A_MINUTE; n++) {
      const [time, price] = [timeOf(minute, n), prices[n]];
      if (time < from || time >= to) continue;
      if (!bar || time >= bar.time + step) {
        const start = from + Math.floor((time - from) / step) * step;
        bars.push(
          (bar = { time: start, open: price, high: price, low: price, close: price, volume: 0 }),
        );
      }
      if (price > bar.high) bar.high = price;
      if (price < bar.low) bar.low = price;
      bar.close = price;
      bar.volume += sizes[n];
    }
  }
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
