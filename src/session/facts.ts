import type { BarStore } from '../bars/bar-store.ts';
import { inferInterval } from '../bars/interval.ts';
import type { BarFacts } from './protocol.ts';

const SIGNIFICANT_DIGITS = 6;
/** Prices that once were single-precision floats, such as 1455.219971, are off by this much. */
const FLOAT_NOISE = 1e-7;

export function factsOf({ columns, length, extras }: BarStore, interval?: number): BarFacts {
  return {
    count: length,
    first: length > 0 ? columns.time[0] : undefined,
    interval: interval ?? inferInterval(columns.time.subarray(0, length)),
    decimals: decimalsOf(columns.close.subarray(Math.max(0, length - 200), length)),
    hasVolume: columns.volume.subarray(0, length).some((volume) => volume > 0),
    extras: [...extras.keys()],
  };
}

/** The fewest decimals, from two, that write these prices exactly or to six digits. */
export function decimalsOf(closes: Float64Array): number {
  const prices = closes.filter((close) => Number.isFinite(close) && close !== 0).map(Math.abs);
  const typical = prices.toSorted().at(prices.length >> 1) ?? 1;
  const most = SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(typical));
  let decimals = 2;
  const isExact = (price: number): boolean =>
    Math.abs(Math.round(price * 10 ** decimals) / 10 ** decimals - price) <= FLOAT_NOISE * price;
  while (decimals < most && !prices.every(isExact)) decimals++;
  return decimals;
}
