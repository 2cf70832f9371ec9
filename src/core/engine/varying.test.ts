/* Windows of a changing length, scans of several series, and the forming higher bar. */
import { expect, test } from 'vitest';
import { barsOf, marketBars, sliceOf, withGaps } from '../../../indicators/testing/bars.ts';
import { createEngine, evaluate, ta } from '../../index.ts';
import { barAt, byField } from '../bars/bars.ts';
import { HOUR } from '../bars/interval.ts';
import { indicator, map, rolling, scan, symbol, timeframe } from './index.ts';

const _ = NaN;
const define = (compute) =>
  indicator({
    name: 'Test',
    outputs: { value: {} },
    compute: (bars) => ({ value: compute(bars) }),
  });
const run = (bars, compute, options?) => [...evaluate(bars, define(compute), {}, options).value];

/** The same, with the last bars coming as ticks, one of them late, and an early one corrected. */
function runLive(bars, compute) {
  const start = bars.time.length - 30;
  const engine = createEngine(sliceOf(bars, 0, start));
  const live = engine.add(define(compute));
  const wrong = (bar) => byField((field) => bars[field][bar] * (field === 'time' ? 1 : 3));
  const order = Array.from({ length: 30 }, (_value, n) => start + n)
    .toSpliced(9, 1)
    .toSpliced(20, 0, start + 9);
  for (const bar of [...order, start - 200, start + 29]) {
    for (const tick of [wrong(bar), barAt(bars, bar)]) {
      engine.upsert(tick);
      live.values();
    }
  }
  return [...live.values().value];
}

test('a window of a changing length combines its values in order', () => {
  const bars = withGaps(marketBars(2500, 2), (bar) => bar % 700 === 300);
  const lengthOf = (volume) => 1 + (Math.round(volume * 997) % 90);
  const letter = (x) => String(Math.round(x * 100) % 10);
  const digest = (text) => [...text].reduce((hash, digit) => (hash * 31 + +digit) % 1_000_003, 0);
  const joining = { identity: '', lift: letter, combine: (a, b) => a + b, lower: digest };
  const compute = ({ close, volume }) => rolling(close, map([volume], lengthOf), joining);
  const twin = Array.from(bars.volume, (volume, bar) => {
    const window = [...bars.close.subarray(Math.max(0, bar + 1 - lengthOf(volume)), bar + 1)];
    return window.length === lengthOf(volume) && !window.includes(NaN)
      ? digest(window.map(letter).join(''))
      : NaN;
  });
  expect(run(bars, compute)).toEqual(twin);
  expect(runLive(bars, compute)).toEqual(twin);
});

test('scan shows a window of each series, and none with a gap in either', () => {
  const bars = barsOf({ close: [1, 2, 3, 4, 5], volume: [1, 10, _, 1, 10] });
  const dot = (a, b) => a[0] * b[0] + a[1] * b[1];
  expect(run(bars, ({ close, volume }) => scan([close, volume], 2, dot))).toEqual([
    _,
    21,
    _,
    _,
    54,
  ]);
});

test('a forming higher bar is as it stood at each chart bar', () => {
  const close = [1, 5, 3, 7, 2, 4];
  const bars = barsOf({ close, time: close.map((_value, bar) => bar * 8 * HOUR) });
  const forming = (series) => timeframe('1d', series, { forming: true });
  expect(run(bars, ({ high }) => forming(high))).toEqual([1, 5, 5, 7, 7, 7]);
  expect(run(bars, ({ volume }) => forming(volume))).toEqual([1, 2, 3, 1, 2, 3]);
  expect(run(bars, (all) => forming(ta.sma(all.close, 2)))).toEqual([_, _, _, 5, 2.5, 3.5]);
  expect(() => run(bars, () => forming(symbol('A').close))).toThrow('cannot read symbol()');
});

test('it ends each period at the closed value, however the bars arrived', () => {
  const bars = marketBars(2400, 4);
  const compute = (forming) => (all) => timeframe('1d', ta.atr(all, 5), { forming });
  const ends = (values) => values.filter((_value, bar) => bar % 6 === 5);
  expect(ends(run(bars, compute(true)))).toEqual(ends(run(bars, compute(false))));
  expect(runLive(bars, compute(true))).toEqual(run(bars, compute(true)));
});
