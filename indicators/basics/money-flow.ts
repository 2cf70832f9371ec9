import { type BarSeries, type Series, when } from '../../src/core/engine/index.ts';

/** Volume times the close's place in the bar, from −1 to 1. A bar with no range has a flow of 0. */
export function moneyFlow({ high, low, close, volume }: BarSeries): Series {
  const place = close.sub(low).sub(high.sub(close)).div(high.sub(low));
  return when(high.eq(low), close.mul(0), place).mul(volume);
}
