import { allocateBars, type Bars, MAX_BARS } from './bars.ts';
import { MINUTE } from './interval.ts';

/** Fixed, so that a seed names the same bars whenever it is used. */
const START = Date.UTC(2016, 0, 1);
const START_PRICE = 100;
const CALM_VOLATILITY = 0.0005;

/** Uniform numbers in [0, 1): a Weyl sequence through a 32-bit integer hash. */
export function seededRandom(seed: number): () => number {
  let counter = Math.imul(seed, 0x2c1b3c6d);
  return () => {
    counter = (counter + 0x9e3779b9) | 0;
    let bits = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
    bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
    return ((bits ^ (bits >>> 15)) >>> 0) / 2 ** 32;
  };
}

/**
 * Made-up minute bars: a random walk with passing trends and spells of high volatility. The first
 * bars of a seed are the same however many are asked for.
 */
export function syntheticBars(count: number, seed: number): Bars {
  if (!Number.isInteger(count) || count < 1 || count > MAX_BARS) {
    const limit = MAX_BARS.toLocaleString('en-US');
    throw new RangeError(`The number of bars must be a whole number from 1 to ${limit}.`);
  }
  const random = seededRandom(seed);
  // Three uniforms make a bell of variance 1 that is good enough to look at.
  const bell = (): number => 2 * (random() + random() + random()) - 3;
  const bars = allocateBars(count);
  let price = START_PRICE;
  let trend = 0;
  let excitement = 0;
  for (let index = 0; index < count; index++) {
    trend = 0.98 * trend + 0.02 * bell();
    excitement = 0.995 * excitement + 0.04 * bell();
    const volatility = CALM_VOLATILITY * Math.exp(excitement);
    const move = bell() + trend;
    // A faint pull towards the start keeps millions of bars within one readable price scale.
    const pull = (START_PRICE - price) * 1e-6;
    const close = price * (1 + volatility * move) + pull;
    bars.time[index] = START + index * MINUTE;
    bars.open[index] = price;
    bars.high[index] = Math.max(price, close) * (1 + volatility * random());
    bars.low[index] = Math.min(price, close) * (1 - volatility * random());
    bars.close[index] = close;
    bars.volume[index] = Math.round(1e6 * volatility * (0.5 + random() + Math.abs(move)));
    price = close;
  }
  return bars;
}
