import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { barsOf, marketBars, sliceOf } from '../../../indicators/testing/bars.ts';
import { evaluate } from '../../index.ts';
import { BarStore } from '../bars/bar-store.ts';
import { barAt, byField } from '../bars/bars.ts';
import { resample } from '../bars/resample.ts';
import { barSeries } from './bar-series.ts';
import { copyState } from './copy-state.ts';
import { Graph } from './graph/graph.ts';
import { eachBar, indicator, recur, timeframe } from './index.ts';
import { Checkpoints } from './kernels/checkpoints.ts';
import { CHUNK } from './kernels/kernel.ts';
import { LoopCompiler } from './kernels/loop-compiler.ts';
import { program } from './program.ts';

const _ = NaN;
const { close } = barSeries;

function live(bars, series) {
  const store = BarStore.copyOf(bars);
  const graph = new Graph(store, () => store);
  const recording = graph.record(
    series.map(({ formula }) => formula),
    new LoopCompiler(),
  );
  return {
    store,
    graph,
    upsert: (bar) => graph.invalidate(store.upsert(bar)),
    read: () => graph.read(recording).map((column) => [...column]),
    picture: () => graph.pictureOf(recording, series.length - 1),
  };
}

/** Keeps a box for each open gap, in an array, a map and a set at once. */
const gaps = () =>
  eachBar({
    inputs: { high: barSeries.high, low: barSeries.low, middle: barSeries.hl2 },
    state: { open: [], born: new Map(), filled: new Set() },
    outputs: ['count', 'age'],
    step(state, { high, low, middle }, pen) {
      for (const box of state.open) {
        box.to = [pen.bar, box.to[1]];
        if (low.now <= box.from[1]) state.filled.add(box);
      }
      let age;
      for (const box of state.filled) {
        age = pen.bar - state.born.get(box) + middle.ago(3000);
        state.open.splice(state.open.indexOf(box), 1);
        state.born.delete(box);
        pen.remove(box);
      }
      state.filled.clear();
      if (low.now > high.ago(2)) {
        state.open.push(pen.box([pen.bar - 2, high.ago(2)], [pen.bar, low.now]));
        state.born.set(state.open.at(-1), pen.bar);
      }
      return { count: state.open.length, age };
    },
  });

describe('eachBar', () => {
  test('keeps a list, and shapes that it changes and removes', () => {
    const { count, sketch } = gaps();
    const engine = live(barsOf({ close: [1, 2, 3, 4, 5, 2.5] }), [count, sketch.series]);
    expect(engine.read()[0]).toEqual([0, 0, 1, 2, 3, 2]);
    expect(engine.picture().boxes).toEqual([
      { from: [0, 1], to: [5, 3] },
      { from: [1, 2], to: [5, 4] },
    ]);
  });

  test('has no value before the first bar or where it returns none, and refuses to look ahead', () => {
    const run = (step) =>
      live(barsOf({ close: [1, _, 3] }), [
        eachBar({ inputs: { x: close.mul(2) }, outputs: ['y'], step }).y,
      ]).read()[0];
    expect(run((_state, { x }) => ({ y: x.ago(2) }))).toEqual([_, _, 2]);
    expect(run((_state, { x }) => (x.now > 2 ? { y: true } : undefined))).toEqual([_, _, 1]);
    expect(run((_state, { x }) => ({ y: 1 / (x.now - 2) }))).toEqual([_, _, 0.25]);
    expect(() => run((_state, { x }) => ({ y: x.ago(-1) }))).toThrow('look ahead');
    expect(() => run((_state, { x }) => ({ y: x > 1 }))).toThrow('.now');
  });

  test('gives the same values and shapes through forming, late and corrected bars', () => {
    const bars = marketBars(3 * CHUNK + 20, 5);
    const length = bars.time.length;
    const { count, age, sketch } = gaps();
    const series = [count, age, sketch.series];
    const whole = live(bars, series);
    const scaled = (bar, by) => byField((field) => bars[field][bar] * (field === 'time' ? 1 : by));
    fc.assert(
      fc.property(fc.nat(length - 50), fc.nat(length - 50), (late, wrong) => {
        const start = length - 40;
        const engine = live(
          byField((field) => bars[field].slice(0, start).filter((_value, bar) => bar !== late)),
          series,
        );
        const arrivals = [scaled(wrong, 1.2), barAt(bars, late), barAt(bars, wrong)];
        for (let bar = start; bar < length; bar++) {
          const ticks = [scaled(bar, 0.5), scaled(bar, 2), barAt(bars, bar)];
          for (const tick of [...ticks, ...(bar % 10 === 0 ? arrivals.splice(0, 1) : [])]) {
            engine.upsert(tick);
            engine.graph.update();
          }
        }
        expect(engine.read()).toEqual(whole.read());
        expect(engine.picture()).toEqual(whole.picture());
      }),
      { numRuns: 8 },
    );
    expect(whole.picture().boxes.length).toBeGreaterThan(0);
  });

  test('runs on a higher timeframe, and its shapes lie on the bars that closed theirs', () => {
    const bars = marketBars(600, 3);
    const { count, sketch } = gaps();
    const lifted = timeframe('1d', { count, sketch });
    const engine = live(bars, [lifted.count, lifted.sketch.series]);
    const daily = live(resample({ bars, extras: [], facts: {} }, '1d').bars, [
      count,
      sketch.series,
    ]);
    expect(engine.read()[0].filter((_value, bar) => bar % 6 === 5)).toEqual(daily.read()[0]);
    const starts = daily.picture().boxes.map(({ from }) => [6 * from[0] + 5, from[1]]);
    expect(starts.length).toBeGreaterThan(0);
    expect(engine.picture().boxes.map(({ from }) => from)).toEqual(starts);
    const forming = live(bars, [timeframe('1d', { sketch }, { forming: true }).sketch.series]);
    expect(forming.picture().boxes.map(({ from }) => [from[0] + 5, from[1]])).toEqual(starts);
  });

  test('keeps nothing of the bars that it had before', () => {
    const { count, sketch } = gaps();
    const engine = live(barsOf({ close: [1, 2, 3, 4] }), [count, sketch.series]);
    engine.read();
    engine.store.replace(barsOf({ close: [9, 9] }));
    engine.graph.invalidate(0);
    expect([engine.read()[0], engine.picture().boxes]).toEqual([[0, 0], []]);
  });

  test('says how many shapes made room, and a fill goes with its line', () => {
    const { sketch } = eachBar({
      inputs: {},
      step(_state, _inputs, pen) {
        const [a, b] = [1, 2].map((value) => pen.line([pen.bar, value], [pen.bar + 1, value]));
        pen.fill(a, b);
      },
    });
    const { lines, fills, dropped } = live(marketBars(300, 1), [sketch.series]).picture();
    expect([lines.length, lines[0].from, fills.length]).toEqual([500, [50, 1], 250]);
    expect(dropped).toEqual({ lines: 100 });
  });

  test('names state that cannot be copied', () => {
    class Zone {
      top = 1;
    }
    const run = (state, step) =>
      evaluate(
        barsOf({ close: [1, 2] }),
        indicator({
          name: 'Test',
          outputs: { y: {} },
          compute: () => ({ y: eachBar({ inputs: {}, state, outputs: ['y'], step }).y }),
        }),
      );
    expect(() => run({ hooks: { onBar: Math.abs } }, () => {})).toThrow(
      'state.hooks.onBar is a function',
    );
    expect(() => run({ zones: [] }, ({ zones }) => void zones.push(new Zone()))).toThrow(
      'state.zones[0] is an instance of Zone',
    );
  });
});

test('a copy keeps what is shared shared, through loops and long chains', () => {
  const shared = { values: Float64Array.of(1) };
  let chain = {};
  for (let n = 0; n < 50_000; n++) chain = { next: chain };
  const original = { list: [shared], map: new Map([[shared, new Set([shared])]]), chain, self: {} };
  original.self = original;
  const copy = copyState(original);
  shared.values[0] = 2;
  expect(copy.self).toBe(copy);
  expect(copy.map.get(copy.list[0]).has(copy.list[0])).toBe(true);
  expect(copy.list[0].values[0]).toBe(1);
});

describe('a program', () => {
  /** Writes its status, and counts the bars that it has run and the copies that were made of it. */
  function probe() {
    const counts = { bars: 0, saves: 0 };
    const { series } = program({
      signature: 'probe',
      inputs: [],
      outputs: 1,
      readsStatus: true,
      start: ({ outputs: [{ buffer }] }) => ({
        run(from, to, { isLast, isRealtime }) {
          counts.bars += to - from;
          for (let bar = from; bar < to; bar++) buffer[bar % CHUNK] = +isLast + 10 * +isRealtime;
        },
        save: () => counts.saves++,
        restore() {},
      }),
    });
    return { counts, series };
  }

  test('runs the last bar again, as no longer the last, when another follows', () => {
    const bars = barsOf({ close: [1, 2, 3, 4] });
    const engine = live(sliceOf(bars, 0, 2), probe().series);
    expect(engine.read()[0]).toEqual([0, 1]);
    engine.upsert(barAt(bars, 2));
    expect(engine.read()[0]).toEqual([0, 0, 11]);
    engine.upsert(barAt(bars, 3));
    expect(engine.read()[0]).toEqual([0, 0, 10, 11]);
  });

  test('is copied a few times over history, and a tick runs one bar', () => {
    const bars = marketBars(64 * CHUNK + 5, 1);
    const { counts, series } = probe();
    const engine = live(bars, series);
    engine.graph.update();
    // Chunks 64 and 63, then 62, 60, 56, 48 and 32, and before the last bar.
    expect(counts.saves).toBe(8);
    Object.assign(counts, { bars: 0, saves: 0 });
    engine.upsert(barAt(bars, 64 * CHUNK + 4));
    engine.graph.update();
    expect(counts).toEqual({ bars: 1, saves: 0 });
  });
});

test('checkpoints thin out as bars arrive, and one is never far from any bar', () => {
  const grownTo = (chunks) => {
    const checkpoints = new Checkpoints();
    for (let chunk = 0; chunk <= chunks; chunk++)
      checkpoints.offer(chunk * CHUNK, chunk * CHUNK + 1, () => chunk);
    return checkpoints;
  };
  const reached = new Set();
  const checkpoints = grownTo(500);
  for (let chunk = 499; chunk >= 0; chunk--) {
    const found = checkpoints.rewind(chunk * CHUNK)?.state ?? 0;
    expect(chunk - found).toBeLessThanOrEqual(3 * (500 - chunk));
    reached.add(found);
  }
  expect(reached.size).toBeLessThanOrEqual(11);
});

test('recur compiles one loop for all lengths of its sums', () => {
  const step = (_previous, x) => ({ x, sum: 0 });
  const sources = new Set();
  const compiler = new LoopCompiler();
  const spy = {
    compile(context, source) {
      sources.add(source.name + source.body(context));
      return compiler.compile(context, source);
    },
  };
  const store = new BarStore(barsOf({ close: [1, 2, 3, 4] }));
  const graph = new Graph(store, () => store);
  const sums = [2, 3].map((length) => {
    const { sum } = recur([close], { x: 0, sum: 0 }, step, { sums: { sum: ['x', length] } });
    return [...graph.read(graph.record([sum.formula], spy))[0]];
  });
  expect(sums).toEqual([
    [1, 3, 5, 7],
    [1, 3, 6, 9],
  ]);
  expect(sources.size).toBe(1);
});
