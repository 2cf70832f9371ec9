import type { BarStore } from '../bars/bar-store.ts';
import type { StudyChoices } from './algorithm-choice.ts';
import type { Definition } from './definition/indicator.ts';
import type { Parameters } from './definition/parameters.ts';
import { Graph } from './graph/graph.ts';
import { createStudy } from './study.ts';
import { checkTimeframe } from './timeframe.ts';
import type { World } from './world.ts';

/** Computes an indicator once. It reads `bars` in place, and the caller owns what it returns. */
export function evaluateOnce(
  bars: BarStore,
  definition: Definition,
  parameters: Parameters,
  world: World,
  { algorithm, onNote, timeframe }: StudyChoices = {},
  progress?: () => void,
): Record<string, Float64Array> {
  checkTimeframe(bars, timeframe);
  const { outputs, choice, compiler } = createStudy(definition, parameters, world, {
    algorithm,
    timeframe,
  });
  if (choice.note) onNote?.(choice.note);
  const graph = new Graph(bars, world.barsOf);
  graph.onProgress = progress;
  const formulas = Object.values(outputs).map(({ series }) => series.formula);
  const columns = graph.read(graph.record(formulas, compiler));
  // Equal outputs share a column in the graph, but the caller may write to either.
  const isRepeat = (n: number): boolean =>
    columns.findIndex(({ buffer }) => buffer === columns[n].buffer) < n;
  return Object.fromEntries(
    Object.keys(outputs).map((name, n) => [name, isRepeat(n) ? columns[n].slice() : columns[n]]),
  );
}
