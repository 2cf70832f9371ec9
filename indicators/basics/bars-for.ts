import { type BarSeries, type Series } from '../../src/core/engine/index.ts';

/**
 * The bars whose highs and lows go with `source`: the real ones for a price, and for anything else,
 * such as RSI, bars made of that series alone.
 */
export function barsFor(bars: BarSeries, source: Series): BarSeries {
  const { open, high, low, close, hl2, hlc3, ohlc4 } = bars;
  if ([open, high, low, close, hl2, hlc3, ohlc4].includes(source)) return bars;
  return {
    ...bars,
    open: source,
    high: source,
    low: source,
    close: source,
    hl2: source,
    hlc3: source,
    ohlc4: source,
  };
}
