import { BarStore } from '../core/bars/bar-store.ts';
import { allocateBars } from '../core/bars/bars.ts';
import type { Dataset } from '../core/bars/dataset.ts';
import type { Definition } from '../core/engine/definition/indicator.ts';
import type { Formula } from '../core/engine/formula.ts';
import { Graph, type Recording } from '../core/engine/graph/graph.ts';
import { type Needs, needsOf } from '../core/engine/lookback.ts';
import { createStudy } from '../core/engine/study.ts';
import type { World } from '../core/engine/world.ts';
import { compilePipeline } from '../languages/pipeline/compile.ts';

/** One symbol's last values, and its last closes for a sparkline. */
export interface Scanned {
  readonly time: number;
  readonly closes: readonly number[];
  readonly values: readonly number[];
}

const SPARKLINE_BARS = 60;

/**
 * Some pipelines, run on one symbol after another. Wiring a graph and touching its memory cost as
 * much as thousands of bars, so all share one, whose kernels keep nothing when they rewind to bar 0.
 */
export class Scanner {
  readonly #store = new BarStore(allocateBars(0));
  readonly #graph: Graph;
  readonly #formulas: Formula[] = [];
  readonly #recordings: readonly Recording[];

  constructor(pipelines: readonly string[], scripts: readonly Definition[], world: World) {
    this.#graph = new Graph(this.#store, world.barsOf);
    this.#recordings = pipelines.map((text) => {
      const { outputs, compiler } = createStudy(compilePipeline(text, scripts), {}, world);
      const { formula } = outputs.value.series;
      this.#formulas.push(formula);
      return this.#graph.record([formula], compiler);
    });
  }

  /** What to fetch of a symbol whose bars last so many milliseconds, its last bar included. */
  needs(interval: number): Needs {
    const needs = needsOf(this.#formulas, interval);
    return { ...needs, bars: Math.max(SPARKLINE_BARS, needs.bars + 1) };
  }

  scan({ bars, ...setting }: Dataset, progress?: () => void): Scanned {
    if (bars.time.length === 0) throw new Error('It has no bars.');
    const graph = this.#graph;
    this.#store.replace(bars, setting);
    graph.invalidate(0);
    graph.onProgress = progress;
    return {
      time: bars.time.at(-1)!,
      closes: [...bars.close.subarray(-SPARKLINE_BARS)],
      values: this.#recordings.map((recording) => graph.read(recording)[0].at(-1)!),
    };
  }
}
