/* What a tick costs in a live engine, for short and long histories and windows. */
import { barAt, byField } from '../src/core/bars/bars.ts';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import { createEngine } from './library.ts';
import { median, printTable, target } from './measure.ts';

/** Enough new bars for the longest window to flip twice, so that the flips are in the average. */
const NEW_BARS = 40_000;
const ROUNDS = 5;
const TICKS_A_BAR = 3;
const IDS = ['sma', 'ema', 'highest', 'rsi', 'bbands'];
const all = syntheticBars(1_000_000 + NEW_BARS, 1);

/** Mean microseconds a tick. A short history starts afresh whenever it has doubled, so it stays short. */
function tickCost(history: number, length: number): number {
  let elapsed = 0;
  const stretch = Math.min(history, NEW_BARS);
  for (let done = 0; done < NEW_BARS; done += stretch) {
    const engine = createEngine(byField((field) => all[field].subarray(0, history)));
    const indicators = IDS.map((id) => engine.add(id, { length }));
    for (const indicator of indicators) indicator.values();
    const start = performance.now();
    for (let index = history; index < history + stretch; index++) {
      const bar = barAt(all, index);
      for (let tick = TICKS_A_BAR - 1; tick >= 0; tick--) {
        bar.close = all.close[index - tick];
        engine.upsert(bar);
        for (const indicator of indicators) indicator.values();
      }
    }
    elapsed += performance.now() - start;
  }
  return (elapsed * 1000) / (NEW_BARS * TICKS_A_BAR);
}

const CASES = [
  [1000, 20],
  [1_000_000, 20],
  [1_000_000, 20_000],
] as const;
const rounds = Array.from({ length: ROUNDS }, () =>
  CASES.map(([history, length]) => tickCost(history, length)),
);
const [few, many, long] = CASES.map((_, n) => median(rounds.map((round) => round[n])));

printTable(
  `Microseconds a tick, with ${IDS.join(', ')} read after each`,
  ['Bars', 'Length', 'Tick'],
  CASES.map(([history, length], n) => [history, length, [few, many, long][n]]),
);
const spread = (a: number, b: number): number => Math.max(a / b, b / a);
target('a tick at 1,000 against 1,000,000 bars', spread(few, many), '≤', 2);
target('a tick at length 20 against 20,000', spread(many, long), '≤', 2);
