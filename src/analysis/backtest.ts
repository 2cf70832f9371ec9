/*
 * Tests entry and exit signals. A signal is known when its bar has closed, so it is filled at the next
 * bar's open. Each trade takes the whole of the equity.
 */
import type { Bars } from '../core/bars/bars.ts';
import { DAY, latestStep } from '../core/bars/interval.ts';
import type {
  Fill,
  Performance,
  Rules,
  SignalTest,
  TestedTrade,
} from '../languages/typescript/signal-test.ts';

/** Whether a signal holds on a bar. */
export type Signal = (bar: number) => boolean;

const YEAR = 365.25 * DAY;

function checkRules({ side = 'long', ...shares }: Rules): void {
  if (!['long', 'short', 'both'].includes(side))
    throw new RangeError('The side must be long, short or both.');
  for (const [name, share = 0] of Object.entries(shares)) {
    if (!['fee', 'stop', 'target', 'holdOut'].includes(name))
      throw new RangeError(`There is no rule "${name}".`);
    if (!(share >= 0 && (share < 1 || name === 'target')))
      throw new RangeError(`${name} must be a share from 0 up to 1, not ${share}.`);
  }
}

export function backtest(bars: Bars, enters: Signal, exits: Signal, rules: Rules = {}): SignalTest {
  checkRules(rules);
  const { time, low } = bars;
  if (time.length < 2) throw new RangeError('A test needs at least two bars.');
  if (low.some((price) => price <= 0)) throw new RangeError('A test needs prices above zero.');
  const split = Math.max(1, Math.round(time.length * (1 - (rules.holdOut ?? 0))));
  const test = {
    trades: [] as TestedTrade[],
    equity: new Float64Array(time.length),
    hold: new Float64Array(time.length),
  };
  const ranges =
    split < time.length
      ? [
          [0, split],
          [split, time.length],
        ]
      : [[0, split]];
  const parts = ranges.map(([from, to]) => {
    const trades = trade(bars, from, to, enters, exits, rules, test.equity);
    for (const one of trades) test.trades.push(one);
    return performanceOf(bars, from, to, trades, test);
  });
  return { ...test, parts };
}

/** Trades one part, which starts and ends with no position, and fills in its equity. */
function trade(
  { time, open, high, low, close }: Bars,
  from: number,
  to: number,
  enters: Signal,
  exits: Signal,
  { side = 'long', fee = 0, stop = 0, target = 0 }: Rules,
  curve: Float64Array,
): TestedTrade[] {
  const trades: TestedTrade[] = [];
  let equity = from > 0 ? curve[from - 1] : 1;
  /** 1 for long, −1 for short, 0 for none: what is held, and what the signals last asked for. */
  let [held, wanted] = [0, 0];
  let entry: Fill = { bar: 0, time: 0, price: NaN };
  let lastClose = NaN;

  const gainAt = (price: number, exitFee: number): number =>
    Math.max(
      -1,
      (held * (price - entry.price) - fee * entry.price - exitFee * price) /
        (entry.price * (1 + fee)),
    );

  function leave(bar: number, price: number, reason: TestedTrade['reason']): void {
    const gain = gainAt(price, fee);
    trades.push({ isLong: held > 0, entry, exit: { bar, time: time[bar], price }, reason, gain });
    equity *= 1 + gain;
    held = 0;
    if (reason !== 'signal') wanted = 0;
  }

  function checkLevels(bar: number): void {
    const [stopAt, targetAt] = [entry.price * (1 - held * stop), entry.price * (1 + held * target)];
    const isStopped = (price: number): boolean => stop > 0 && held * price <= held * stopAt;
    const isReached = (price: number): boolean => target > 0 && held * price >= held * targetAt;
    // A gap fills at the open. Within a bar the order is unknown, so the worse is assumed.
    if (isStopped(open[bar])) leave(bar, open[bar], 'stop');
    else if (isReached(open[bar])) leave(bar, open[bar], 'target');
    else if (isStopped(held > 0 ? low[bar] : high[bar])) leave(bar, stopAt, 'stop');
    else if (isReached(held > 0 ? high[bar] : low[bar])) leave(bar, targetAt, 'target');
  }

  for (let bar = from; bar < to; bar++) {
    if (bar > 0 && exits(bar - 1)) wanted = side === 'both' && !enters(bar - 1) ? -1 : 0;
    else if (bar > 0 && enters(bar - 1)) wanted = side === 'short' ? -1 : 1;
    if (wanted !== held && !Number.isNaN(open[bar])) {
      if (held !== 0) leave(bar, open[bar], 'signal');
      if (equity > 0) held = wanted;
      entry = { bar, time: time[bar], price: open[bar] };
    }
    if (held !== 0) checkLevels(bar);
    lastClose = close[bar] || open[bar] || lastClose;
    // A short that has lost everything is over.
    if (held !== 0 && (bar === to - 1 || gainAt(lastClose, 0) === -1)) leave(bar, lastClose, 'end');
    curve[bar] = held === 0 ? equity : equity * (1 + gainAt(lastClose, 0));
  }
  return trades;
}

function performanceOf(
  { time, open, close }: Bars,
  from: number,
  to: number,
  trades: readonly TestedTrade[],
  { equity, hold }: Pick<SignalTest, 'equity' | 'hold'>,
): Performance {
  const start = from > 0 ? equity[from - 1] : 1;
  const firstOpen = (bar: number): number => open.subarray(bar).find(Number.isFinite) ?? NaN;
  const base = firstOpen(0);
  let [peak, drawdown] = [start, 0];
  for (let bar = from; bar < to; bar++) {
    peak = Math.max(peak, equity[bar]);
    drawdown = Math.max(drawdown, 1 - equity[bar] / peak);
    hold[bar] = close[bar] / base || hold[bar - 1] || 1;
  }
  const growth = equity[to - 1] / start;
  return {
    from: time[from],
    to: time[to - 1],
    gain: growth - 1,
    cagr: growth ** (YEAR / (time[to - 1] + latestStep(time) - time[from])) - 1,
    drawdown,
    trades: trades.length,
    winRate: trades.filter(({ gain }) => gain > 0).length / trades.length,
    holdGain: (hold[to - 1] * base) / firstOpen(from) - 1,
  };
}
