import fc from 'fast-check';
import { expect, test } from 'vitest';
import { barsOf, expectClose, marketBars, sliceOf } from '../../../indicators/testing/bars.ts';
import { barAt } from '../../core/bars/bars.ts';
import { DAY } from '../../core/bars/interval.ts';
import { createEngine, evaluate } from '../../index.ts';
import { compilePine } from './index.ts';
import { pine } from './testing/run.ts';

/** Three closed bars, then ticks as [bar, close]. Gives each plot's last value after each tick. */
function afterTicks(body: string, ticks: [bar: number, close: number][]) {
  const engine = createEngine(barsOf({ close: [1, 2, 3] }));
  const indicator = engine.add(compilePine(pine(body)));
  indicator.values();
  return ticks.map(([bar, close]) => {
    engine.upsert({ time: bar * DAY, open: close, high: close, low: close, close, volume: 1 });
    return Object.values(indicator.values()).map((plot) => plot.at(-1));
  });
}

const TICKS: [number, number][] = [
  [3, 10],
  [3, 20],
  [3, 5],
  [4, 1],
];

test('a tick undoes variables, collections, objects, averages and drawings', () => {
  const script = `
    type Tally
        float total = 0
    var total = 0.0
    var closes = array.new<float>()
    var tally = Tally.new()
    var seen = map.new<float, int>()
    var ray = line.new(0, 0, 0, 0)
    total += close
    closes.push(close)
    tally.total += close
    seen.put(close, 1)
    ray.set_y2(ray.get_y2() + close)
    label.new(bar_index, close)
    plot(total), plot(closes.sum()), plot(tally.total), plot(ray.get_y2()), plot(ta.cum(close))
    plot(seen.size()), plot(label.all.size())`;
  const all = (total: number, keys: number, labels: number) => [
    total,
    total,
    total,
    total,
    total,
    keys,
    labels,
  ];
  expect(afterTicks(script, TICKS)).toEqual([
    all(16, 4, 4),
    all(26, 4, 4),
    all(11, 4, 4),
    all(12, 4, 5),
  ]);
});

test('varip outlives ticks: as a variable, in a collection and as a field', () => {
  const script = `
    type Counts
        int bars = 0
        varip int ticks = 0
    varip ticks = 0
    varip prices = array.new<float>()
    var counts = Counts.new()
    ticks += 1
    prices.push(close)
    counts.bars += 1
    counts.ticks += 1
    plot(ticks), plot(prices.sum()), plot(counts.ticks), plot(counts.bars)`;
  expect(afterTicks(script, TICKS)).toEqual([
    [4, 16, 4, 4],
    [5, 36, 5, 4],
    [6, 41, 6, 4],
    [7, 42, 7, 5],
  ]);
});

test('barstate tells a forming bar, its first tick, and the closing of the one before', () => {
  const script = `
    var closed = 0
    closed += barstate.isconfirmed ? 1 : 0
    plot(closed), plot(barstate.isnew ? 1 : 0), plot(barstate.isrealtime ? 1 : 0)`;
  expect(afterTicks(script, TICKS)).toEqual([
    [3, 1, 1],
    [3, 0, 1],
    [3, 0, 1],
    [4, 1, 1],
  ]);
});

test('forming, late and corrected bars give the values of history, to the bit', () => {
  const definition = compilePine(
    pine(`
      var swings = array.new<float>()
      top = ta.pivothigh(2, 2)
      if not na(top)
          swings.push(top)
      if swings.size() > 5
          swings.shift()
      age = nz(ta.barssince(not na(top))) + 1
      [stop, side] = ta.supertrend(2, 5)
      plot(swings.avg()), plot(ta.stdev(close, age + 1)), plot(ta.median(close, 9)), plot(stop[age])
      plot(math.random()), plot(barstate.islast ? 1 : 0)
      plot(request.security("", "D", ta.ema(close, 3)))
      plot(request.security(ticker.heikinashi(""), "W", open[1], lookahead = barmerge.lookahead_on))`),
  );
  // Past the first checkpoint.
  const bars = marketBars(2120, 5);
  const expected = evaluate(bars, definition);
  const loaded = 2040;
  fc.assert(
    fc.property(
      fc.integer({ min: loaded, max: 2100 }),
      fc.integer({ min: 2000, max: 2110 }),
      (late, corrected) => {
        const engine = createEngine(sliceOf(bars, 0, loaded));
        const indicator = engine.add(definition);
        const send = (bar: number, factor = 1) => {
          const { high, close, ...rest } = barAt(bars, bar);
          engine.upsert({ ...rest, high: high * factor, close: close * factor });
          indicator.values();
        };
        for (let bar = loaded; bar < bars.time.length; bar++) {
          if (bar !== late) for (const factor of [1.1, 1]) send(bar, factor);
        }
        send(corrected, 1.2);
        send(late);
        send(corrected);
        for (const [name, values] of Object.entries(indicator.values()))
          expectClose(values, expected[name], 0, name);
      },
    ),
    { numRuns: 5 },
  );
});
