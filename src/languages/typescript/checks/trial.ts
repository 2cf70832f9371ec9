import { allocateBars, barAt, type Bars, byField } from '../../../core/bars/bars.ts';
import { HOUR } from '../../../core/bars/interval.ts';
import { syntheticBars } from '../../../core/bars/synthetic.ts';
import type { Formula } from '../../../core/engine/formula.ts';
import { Graph } from '../../../core/engine/graph/graph.ts';
import type { Study } from '../../../core/engine/study.ts';
import { TrialStore } from '../trial-store.ts';

const COUNT = 2400;
/** Long averages get clean bars to warm up on. Then comes each kind of trouble, as bars from and to. */
const GAPS = [
  [1500, 1501],
  [1600, 1610],
];
const FLAT = [1750, 1820];
const TINY_FROM = 2100;

/** Hourly bars with gaps, a flat stretch with no volume, and tiny prices. */
function trialBars(seed: number): Bars {
  const minutes = syntheticBars(COUNT, seed);
  return byField((field) => {
    if (field === 'time') return minutes.time.map((_, bar) => minutes.time[0] + bar * HOUR);
    const values = minutes[field].slice();
    if (field === 'volume') values.fill(0, ...FLAT);
    else {
      values.fill(minutes.close[FLAT[0]], ...FLAT);
      // An hour moves further than a minute.
      values.set(
        values.map((price, bar) => 100 * (price / 100) ** 10 * (bar < TINY_FROM ? 1 : 1e-12)),
      );
    }
    for (const gap of GAPS) values.fill(NaN, ...gap);
    return values;
  });
}

const BARS = trialBars(1);
const OTHER_SYMBOL = new TrialStore(trialBars(2));

/** The values of some formulas of a study on the trial bars, computed in one pass. */
export function runOnce({ compiler }: Study, formulas: readonly Formula[]): Float64Array[] {
  const graph = new Graph(new TrialStore(BARS), () => OTHER_SYMBOL);
  return graph.read(graph.record(formulas, compiler));
}

/** The same, as a live market would give them: bar by bar, each first forming at other prices. */
export function replay({ compiler }: Study, formulas: readonly Formula[]): Float64Array[] {
  const store = new TrialStore(allocateBars(0));
  const graph = new Graph(store, () => OTHER_SYMBOL);
  const recording = graph.record(formulas, compiler);
  for (let index = 0; index < COUNT; index++) {
    const bar = barAt(BARS, index);
    const swing = index % 2 === 0 ? 1.05 : 0.95;
    for (const tick of [
      byField((field) => (field === 'time' ? bar.time : bar[field] * swing)),
      bar,
    ]) {
      graph.invalidate(store.upsert(tick));
      graph.update();
    }
  }
  return graph.read(recording);
}
