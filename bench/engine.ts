/* The engine against @ixjb94/indicators, the fastest JavaScript indicator library that we know. */
import { IndicatorsSync } from '@ixjb94/indicators';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import { BARS, CASES, changeOf } from './cases.ts';
import { createEngine, evaluate } from './library.ts';
import { geometricMean, printTable, race, target } from './measure.ts';

const bars = syntheticBars(BARS, 1);
const [high, low, close] = [bars.high, bars.low, bars.close].map((column) => Array.from(column));
const peer = new IndicatorsSync();

const PEERS: Readonly<Record<string, (length: number) => unknown>> = {
  sma: (length) => peer.sma(close, length),
  highest: (length) => peer.max(high, length),
  ema: (length) => peer.ema(close, length),
  rsi: (length) => peer.rsi(close, length),
  macd: (length) => peer.macd(close, length, 26, 9),
  bbands: (length) => peer.bbands(close, length, 2),
  stoch: (length) => peer.stoch(high, low, close, length, 3, 3),
};

const rows = CASES.map(([name, id, parameters]) => {
  const live = createEngine(bars).add(id, parameters);
  const [theirs, evaluated, changed] = race([
    (): unknown => PEERS[id](Object.values(parameters)[0]),
    (): unknown => evaluate(bars, id, parameters),
    changeOf(live, parameters),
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
