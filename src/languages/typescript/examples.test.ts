/* The bar-by-bar examples, on bars that are small enough to work out by hand. */
import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { barsOf, expectClose, marketBars } from '../../../indicators/testing/bars.ts';
import { DAY, HOUR, MINUTE } from '../../core/bars/interval.ts';
import { evaluate } from '../../index.ts';
import { compilePipeline } from '../pipeline/compile.ts';
import { Script } from './compile.ts';

const _ = NaN;
const example = (file) => new Script(readFileSync(`examples/${file}.ts`, 'utf8')).compile();
/** The bars on which an output has a value. */
const marked = (column) => [...column.keys()].filter((bar) => !Number.isNaN(column[bar]));
const around = (close, more = {}) =>
  barsOf({ close, high: close.map((x) => x + 1), low: close.map((x) => x - 1), ...more });

test('a fair value gap signals on the first test that holds, and goes when it is filled', () => {
  // Bars 15 and 16 leave gaps from 11 to 13 and 14. Bars 18 and 19 reach into the second, and 20 fills
  // both, as it leaves one of its own from 13.5 down to 12.5.
  const bars = around([...Array(15).fill(10), 14, 15, 16, 14.5, 14.5, 11.5]);
  const definition = example('fair-value-gaps');
  const { bullish, count } = evaluate(bars, definition);
  expect(marked(bullish)).toEqual([18]);
  expect([...count.subarray(14)]).toEqual([0, 1, 2, 2, 2, 2, 1]);
  const scanned = compilePipeline(
    'custom_fair_value_gaps().bullish or custom_fair_value_gaps().bearish',
    [definition],
  );
  expect([
    ...evaluate(bars, scanned, {}, { scripts: [definition] }).value.subarray(17, 20),
  ]).toEqual([0, 1, 0]);
});

test('market structure breaks on the first close beyond a swing', () => {
  // The swing high of 15 is on bar 2, and the swing low of 8 on bar 4.
  const bars = around([10, 12, 14, 11, 9, 12, 16, 17, 12, 7, 6]);
  const { bullish, bearish, trend } = evaluate(bars, example('market-structure'), { swing: 2 });
  expect([marked(bullish), marked(bearish)]).toEqual([[6], [9]]);
  expect([...trend]).toEqual([0, 0, 0, 0, 0, 0, 1, 1, 1, -1, -1]);
});

test('the opening range is that of its hours, and each side breaks once a day', () => {
  const open = Date.UTC(2024, 0, 8, 14, 30);
  const time = [0, 1].flatMap((day) =>
    [0, 1, 2, 3, 4].map((n) => open + day * DAY + n * 15 * MINUTE),
  );
  const bars = around([10, 12, 14, 15, 8, 20, 20, 20, 22, 22], { time });
  const { top, bottom, long, short } = evaluate(
    bars,
    example('opening-range'),
    {},
    { session: 'us-stocks' },
  );
  expect([...top]).toEqual([_, _, 13, 13, 13, _, _, 21, 21, 21]);
  expect([bottom[2], bottom[7], marked(long), marked(short)]).toEqual([9, 19, [2, 8], [4]]);
});

test("the previous day's extremes hold all day, and only the first close beyond one signals", () => {
  const close = [10, 12, 11, 14, 15, 8];
  const bars = around(close, { time: close.map((_value, bar) => bar * 8 * HOUR) });
  const { top, bottom, above, below } = evaluate(bars, example('previous-day'));
  expect([[...top], bottom[3]]).toEqual([[_, _, _, 13, 13, 13], 9]);
  expect([marked(above), marked(below)]).toEqual([[3], [5]]);
});

test('Heikin-Ashi turns when its close passes the middle of the body before', () => {
  // Its opens are 10, 10, 12, 12.5 and 12.25.
  const { up, down } = evaluate(barsOf({ close: [10, 14, 13, 12, 12.3] }), example('heikin-ashi'));
  expect([marked(down), marked(up)]).toEqual([[3], [4]]);
});

test('the nearest neighbours are those that sorting all the samples gives', () => {
  const bars = marketBars(300, 1);
  const of = (id, length) => evaluate(bars, id, { length }).value;
  const [rsi, zscore, move, atr] = [of('rsi', 14), of('zscore', 50), of('mom', 5), of('atr', 14)];
  const features = (bar) => [rsi[bar] / 20, zscore[bar], move[bar] / atr[bar] / 2];
  const distance = (a, b) =>
    features(a).reduce((sum, x, n) => sum + Math.abs(x - features(b)[n]), 0);
  const raw = bars.close.map((_value, bar) => {
    const samples = [...rsi.keys()].filter((past) => past >= 49 && past + 4 <= bar).slice(-100);
    const nearest = samples.toSorted((a, b) => distance(a, bar) - distance(b, bar)).slice(0, 5);
    const meanMove = (chosen) =>
      chosen.reduce((sum, past) => sum + Math.sign(bars.close[past + 4] - bars.close[past]), 0) /
      chosen.length;
    return nearest.length < 5 ? NaN : 100 * (meanMove(nearest) - meanMove(samples));
  });
  const { vote } = evaluate(bars, example('nearest-neighbours'), { neighbours: 5, samples: 100 });
  expectClose(vote, evaluate(barsOf({ close: raw }), 'ema', { length: 5 }).value, 1e-12);
});

test.each([
  'fair-value-gaps',
  'market-structure',
  'opening-range',
  'previous-day',
  'heikin-ashi',
  'nearest-neighbours',
])('%s has a signal that can alert, and that a pipeline can name', (file) => {
  const definition = example(file);
  const [signal] = Object.entries(definition.outputs).find(([, { alert }]) => alert)!;
  const market = marketBars(600, 2);
  const bars = { ...market, time: market.time.map((_time, bar) => bar * 30 * MINUTE) };
  const pipeline = compilePipeline(`${definition.id}().${signal} or 0`, [definition]);
  const { value } = evaluate(bars, pipeline, {}, { scripts: [definition] });
  const fired = marked(evaluate(bars, definition)[signal]);
  expect(fired.length).toBeGreaterThan(0);
  expect([...value.keys()].filter((bar) => value[bar] === 1)).toEqual(fired);
});
