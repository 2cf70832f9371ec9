/* The step between a market's prices. */

const SIGNIFICANT_DIGITS = 6;
/** Prices that once were single-precision floats, such as 1455.219971, are off by this much. */
const FLOAT_NOISE = 1e-7;
const SAMPLED = 200;
/** Fewer different prices than this may share a factor by chance. */
const TELLING_PRICES = 20;

/** The largest step that the latest prices are all multiples of, to six digits. It is at most a cent unless they show it. */
export function inferTick(closes: Float64Array): number {
  const prices = closes
    .subarray(-SAMPLED)
    .filter((close) => Number.isFinite(close) && close !== 0)
    .map(Math.abs);
  const typical = prices.toSorted().at(prices.length >> 1) ?? 1;
  const most = SIGNIFICANT_DIGITS - 1 - Math.floor(Math.log10(typical));
  let decimals = 2;
  const isExact = (price: number): boolean =>
    Math.abs(Math.round(price * 10 ** decimals) / 10 ** decimals - price) <= FLOAT_NOISE * price;
  while (decimals < most && !prices.every(isExact)) decimals++;

  const units = new Set(Array.from(prices, (price) => Math.round(price * 10 ** decimals)));
  const isTelling = units.size >= TELLING_PRICES && [...units].every(Number.isSafeInteger);
  const factor = isTelling && prices.every(isExact) ? [...units].reduce(commonFactor) : 1;
  return Number(`${factor}e-${decimals}`) || Number.MIN_VALUE;
}

const commonFactor = (a: number, b: number): number => (b === 0 ? a : commonFactor(b, a % b));

/** The decimals, from two, that prices of this step are written with. */
export function decimalsOf(tick: number): number {
  const [digits, exponent] = Number(tick.toPrecision(10)).toExponential().split('e');
  return Math.max(2, (digits.split('.').at(1)?.length ?? 0) - Number(exponent));
}

export function checkTick(tick: unknown): void {
  if (tick === undefined || (typeof tick === 'number' && tick > 0 && tick < Infinity)) return;
  throw new RangeError('A tick is the step between prices: a number above 0, such as 0.25.');
}
