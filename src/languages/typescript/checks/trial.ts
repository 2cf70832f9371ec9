import { allocateBars, barAt, type Bars, byField } from '../../../core/bars/bars.ts';
import { HOUR } from '../../../core/bars/interval.ts';
import { syntheticBars } from '../../../core/bars/synthetic.ts';
import type { Formula } from '../../../core/engine/formula.ts';
import { Graph, type Recording } from '../../../core/engine/graph/graph.ts';
import type { Picture } from '../../../core/engine/shapes/schema.ts';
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

/** The values of some formulas, and the study's picture if its sketch is among them. */
export interface TrialResult {
  readonly columns: readonly Float64Array[];
  readonly picture?: Picture;
}

function resultOf(
  graph: Graph,
  recording: Recording,
  { sketch }: Study,
  formulas: readonly Formula[],
): TrialResult {
  const place = sketch ? formulas.indexOf(sketch.series.formula) : -1;
  return {
    columns: graph.read(recording),
    picture: place < 0 ? undefined : graph.pictureOf(recording, place),
  };
}

/** Some formulas of a study on the trial bars, computed in one pass. */
export function runOnce(study: Study, formulas: readonly Formula[]): TrialResult {
  const graph = new Graph(new TrialStore(BARS), () => OTHER_SYMBOL);
  return resultOf(graph, graph.record(formulas, study.compiler), study, formulas);
}

/** The same, as a live market would give them: bar by bar, each first forming at other prices. */
export function replay(study: Study, formulas: readonly Formula[]): TrialResult {
  const store = new TrialStore(allocateBars(0));
  const graph = new Graph(store, () => OTHER_SYMBOL);
  const recording = graph.record(formulas, study.compiler);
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
  return resultOf(graph, recording, study, formulas);
}
