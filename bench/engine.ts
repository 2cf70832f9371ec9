/* The engine against @ixjb94/indicators, the fastest JavaScript indicator library that we know. */
import { IndicatorsSync } from '@ixjb94/indicators';
import { syntheticBars } from '../src/bars/synthetic.ts';
import { createEngine, evaluate } from './library.ts';
import { geometricMean, printTable, race, target } from './measure.ts';

const BARS = 200_000;
const bars = syntheticBars(BARS, 1);
const [high, low, close] = [bars.high, bars.low, bars.close].map((column) => Array.from(column));
const peer = new IndicatorsSync();

type Case = readonly [
  name: string,
  id: string,
  parameters: Record<string, number>,
  peer: () => unknown,
];

const CASES: readonly Case[] = [
  ['SMA 20', 'sma', { length: 20 }, (): unknown => peer.sma(close, 20)],
  ['SMA 200', 'sma', { length: 200 }, (): unknown => peer.sma(close, 200)],
  ['Highest 20', 'highest', { length: 20 }, (): unknown => peer.max(high, 20)],
  ['Highest 200', 'highest', { length: 200 }, (): unknown => peer.max(high, 200)],
  ['EMA 20', 'ema', { length: 20 }, (): unknown => peer.ema(close, 20)],
  ['RSI 14', 'rsi', { length: 14 }, (): unknown => peer.rsi(close, 14)],
  ['MACD', 'macd', { fast: 12, slow: 26, signal: 9 }, (): unknown => peer.macd(close, 12, 26, 9)],
  ['Bollinger 20', 'bbands', { length: 20 }, (): unknown => peer.bbands(close, 20, 2)],
  ['Bollinger 200', 'bbands', { length: 200 }, (): unknown => peer.bbands(close, 200, 2)],
  ['Stochastic 14', 'stoch', { k: 14 }, (): unknown => peer.stoch(high, low, close, 14, 3, 3)],
];

const rows = CASES.map(([name, id, parameters, runPeer]) => {
  const live = createEngine(bars).add(id, parameters);
  const [theirs, evaluated, changed] = race([
    runPeer,
    (): unknown => evaluate(bars, id, parameters),
    (round): unknown => {
      // Every length changes in every round, so nothing computed before can be reused.
      const lengths = Object.entries(parameters).map(
        ([key, length]) => [key, length + (round % 2)] as const,
      );
      live.setParameters(Object.fromEntries(lengths));
      return live.values();
    },
  ]).map((milliseconds) => (milliseconds * 1e6) / BARS);
  return [name, theirs, evaluated, theirs / evaluated, changed, theirs / changed] as const;
});

printTable(
  'Nanoseconds a bar, over 200,000 bars',
  ['Case', '@ixjb94/indicators', 'evaluate', 'times faster', 'parameter change', 'times faster'],
  rows,
);
target('evaluate, times faster, geometric mean', geometricMean(rows.map((row) => row[3])), '≥', 3);
target('evaluate, times faster, worst case', Math.min(...rows.map((row) => row[3])), '≥', 1.5);
target(
  'parameter change, times faster, geometric mean',
  geometricMean(rows.map((row) => row[5])),
  '≥',
  12,
);
