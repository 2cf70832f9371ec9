import type { Operator } from '../operator.ts';

export type Candle = Readonly<Record<'open' | 'high' | 'low' | 'close' | 'volume', number>>;

/** The one candle that spans them all. */
export const ohlcv: Operator<Candle, Candle | undefined, Candle | undefined> = {
  identity: undefined,
  lift: ({ open, high, low, close, volume }) => ({ open, high, low, close, volume }),
  combine(older, newer) {
    if (!older || !newer) return older ?? newer;
    return {
      open: older.open,
      high: Math.max(older.high, newer.high),
      low: Math.min(older.low, newer.low),
      close: newer.close,
      volume: older.volume + newer.volume,
    };
  },
  lower: (candle) => candle && { ...candle },
};
