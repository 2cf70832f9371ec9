import type { BarStore } from '../../core/bars/bar-store.ts';
import { DAY } from '../../core/bars/interval.ts';
import type { Ledger } from '../../core/broker/book.ts';

/** Shares are fractions. A measure that the trades do not define is NaN. */
export interface Measures {
  /** Of the closed trades, after commission. */
  readonly profit: number;
  readonly trades: number;
  /** Of the equity at the last close, with what is open, as a share of the capital. */
  readonly gain: number;
  readonly holdGain: number;
  readonly cagr: number;
  /** The deepest fall of the equity at a close, as a share of its peak. */
  readonly drawdown: number;
  /** Of the bars' returns, for a year and with no risk-free rate. */
  readonly sharpe: number;
  readonly winRate: number;
  readonly profitFactor: number;
  readonly averageTrade: number;
  readonly commission: number;
}

const YEAR = 365.25 * DAY;

export function measuresOf(
  { capital, closed, equity }: Ledger,
  { bars: { time, open, close }, interval }: BarStore,
): Measures {
  let [won, lost, wins, commission] = [0, 0, 0, 0];
  for (const trade of closed) {
    if (trade.profit > 0) [won, wins] = [won + trade.profit, wins + 1];
    else lost -= trade.profit;
    commission += trade.commission;
  }
  let [peak, least, before, sum, squares] = [capital, 1, capital, 0, 0];
  for (let bar = 0; bar < equity.length; bar++) {
    const now = equity[bar];
    const change = before > 0 ? now / before - 1 : 0;
    if (now > peak) peak = now;
    else if (now < least * peak) least = now / peak;
    sum += change;
    squares += change * change;
    before = now;
  }
  const { length } = equity;
  const years = (time[length - 1] + interval - time[0]) / YEAR;
  const mean = sum / length;
  return {
    profit: won - lost,
    trades: closed.length,
    gain: before / capital - 1,
    holdGain: (close.findLast(Number.isFinite) ?? NaN) / (open.find(Number.isFinite) ?? NaN) - 1,
    cagr: Math.max(0, before / capital) ** (1 / years) - 1,
    drawdown: 1 - least,
    sharpe: (mean / Math.sqrt(squares / length - mean * mean)) * Math.sqrt(length / years),
    winRate: wins / closed.length,
    profitFactor: lost > 0 ? won / lost : NaN,
    averageTrade: (won - lost) / closed.length,
    commission,
  };
}
