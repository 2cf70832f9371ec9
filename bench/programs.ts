/* Bar-by-bar scripts: against a built-in over history, on ticks, and in the memory that checkpoints hold. */
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { barAt, byField } from '../src/core/bars/bars.ts';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import type { Box, Definition } from '../src/index.ts';
import { BARS, changeOf } from './cases.ts';
import { createEngine, evaluate, library } from './library.ts';
import { median, printTable, race, target } from './measure.ts';

const { eachBar, indicator, input, recur } = library;
const MILLION = 1_000_000;
const NEW_BARS = 1000;
const all = syntheticBars(MILLION + NEW_BARS, 1);
const first = (count: number): typeof all => byField((field) => all[field].subarray(0, count));

const ema = indicator({
  name: 'EMA, bar by bar',
  parameters: { length: input.length(20) },
  outputs: { value: {} },
  compute: ({ close }, { length }) =>
    eachBar({
      inputs: { close },
      state: { count: 0, level: 0 },
      outputs: ['value'],
      step(state, { close: price }) {
        const weight = ++state.count > length ? 2 / (length + 1) : 1 / state.count;
        state.level += weight * (price.now - state.level);
        return { value: state.count >= length ? state.level : NaN };
      },
    }),
});

/** Its state is full within the shortest history: 200 boxes, each in a list and on the chart. */
const zones = indicator({
  name: 'Zones',
  outputs: { value: {} },
  compute: ({ high, low }) =>
    eachBar({
      inputs: { high, low },
      state: { boxes: [] as Box[] },
      outputs: ['value'],
      step({ boxes }, bar, pen) {
        if (boxes.push(pen.box([pen.bar, bar.high.now], [pen.bar + 1, bar.low.now])) > 200)
          pen.remove(boxes.shift());
        return { value: boxes.length };
      },
    }),
});

const bars = first(BARS);
const [builtIn, stepped, builtInChange, steppedChange] = race([
  (): unknown => evaluate(bars, 'ema', { length: 20 }),
  (): unknown => evaluate(bars, ema),
  changeOf(createEngine(bars).add('ema', { length: 20 }), { length: 20 }),
  changeOf(createEngine(bars).add(ema), { length: 20 }),
]).map((milliseconds) => (milliseconds * 1e6) / BARS);
printTable(
  'Nanoseconds a bar for EMA 20, over 200,000 bars',
  ['Case', 'built-in', 'eachBar'],
  [
    ['evaluate', builtIn, stepped],
    ['parameter change', builtInChange, steppedChange],
  ],
);
target('eachBar against the built-in, evaluate', stepped / builtIn, '≤', 5);
target('eachBar against the built-in, parameter change', steppedChange / builtInChange, '≤', 5);

/** Mean microseconds a tick, at three ticks a bar. */
function tickCost(definition: Definition, history: number): number {
  const engine = createEngine(first(history));
  const live = engine.add(definition);
  live.values();
  const start = performance.now();
  for (let index = history; index < history + NEW_BARS; index++) {
    for (let tick = 2; tick >= 0; tick--) {
      engine.upsert({ ...barAt(all, index), close: all.close[index - tick] });
      live.values();
    }
  }
  return ((performance.now() - start) * 1000) / (3 * NEW_BARS);
}

const ticks = [ema, zones].map((definition) => {
  const rounds = Array.from({ length: 7 }, () =>
    [1000, MILLION].map((history) => tickCost(definition, history)),
  );
  return [definition.name, ...[0, 1].map((n) => median(rounds.map((round) => round[n])))] as [
    string,
    number,
    number,
  ];
});
printTable('Microseconds a tick', ['Script', '1,000 bars', '1,000,000 bars'], ticks);
for (const [name, few, many] of ticks)
  target(
    `${name}: a tick at 1,000 against 1,000,000 bars`,
    Math.max(few / many, many / few),
    '≤',
    2,
  );

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc') as () => void;

function megabytes(): number {
  // Buffers are let go of in the collection after their owners'.
  collect();
  collect();
  const { heapUsed, arrayBuffers } = process.memoryUsage();
  return (heapUsed + arrayBuffers) / 2 ** 20;
}

const summed = indicator({
  name: 'Sums',
  parameters: { length: input.length(50_000) },
  outputs: { value: {} },
  compute: ({ close }, { length }) => ({
    value: recur([close], { x: 0, sum: 0 }, (_, x) => ({ x, sum: 0 }), {
      sums: { sum: ['x', length] },
    }).sum,
  }),
});
const engine = createEngine(first(MILLION));
const before = megabytes();
const live = engine.add(summed);
live.values();
const held = megabytes();
for (let length = 50_001; length <= 50_100; length++) {
  live.setParameters({ length });
  live.values();
}
const grown = megabytes() - held;
console.log(
  `\nrecur with a sum of 50,000, over ${live.values().value.length.toLocaleString('en-US')} bars\n`,
);
target('megabytes held, with its column of 8.6', held - before, '≤', 20);
target('megabytes more after 100 other lengths', grown, '≤', 1);
