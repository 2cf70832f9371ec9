import { allocateBars, barAt, type Bars, byField } from '../../../core/bars/bars.ts';
import { DAY, HOUR, MINUTE } from '../../../core/bars/interval.ts';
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

/** Clean bars so far apart, whose moves are so many times a minute's. */
function plainBars(seed: number, interval: number, count: number, power: number): Bars {
  const minutes = syntheticBars(count, seed);
  return byField((field) =>
    minutes[field].map((value, bar) => {
      if (field === 'time') return Math.floor(minutes.time[0] / DAY) * DAY + bar * interval;
      return field === 'volume' ? value : 100 * (value / 100) ** power;
    }),
  );
}

/** Some bars to try a script on, and those of any other symbol that it asks for. */
export interface Trial {
  readonly bars: Bars;
  readonly other: TrialStore;
  /** Tells a watchdog that a slow script is not stuck. */
  readonly progress?: () => void;
}

function trialOf(make: (seed: number) => Bars): () => Trial {
  let trial: Trial | undefined;
  return () => (trial ??= { bars: make(1), other: new TrialStore(make(2)) });
}

/** Hours; a week of minutes, for short timeframes and sessions; and twenty years of days, for long ones. */
export const TRIALS = [
  trialOf(trialBars),
  trialOf((seed) => plainBars(seed, MINUTE, 7 * 1440, 1)),
  trialOf((seed) => plainBars(seed, DAY, 7300, 20)),
];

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
export function runOnce(
  study: Study,
  formulas: readonly Formula[],
  { bars, other, progress }: Trial,
): TrialResult {
  const graph = new Graph(new TrialStore(bars), () => other);
  graph.onProgress = progress;
  return resultOf(graph, graph.record(formulas, study.compiler), study, formulas);
}

/** The same, as a live market would give them: bar by bar, each first forming at other prices. */
export function replay(
  study: Study,
  formulas: readonly Formula[],
  { bars, other, progress }: Trial,
): TrialResult {
  const store = new TrialStore(allocateBars(0));
  const graph = new Graph(store, () => other);
  graph.onProgress = progress;
  const recording = graph.record(formulas, study.compiler);
  for (let index = 0; index < bars.time.length; index++) {
    const bar = barAt(bars, index);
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
