import { BarStore } from '../bars/bar-store.ts';
import type { Dataset } from '../bars/dataset.ts';
import type { Zone } from '../bars/zone.ts';
import type { Definition } from '../engine/definition/indicator.ts';
import { Graph } from '../engine/graph/graph.ts';
import { createStudy, type Study } from '../engine/study.ts';
import type { World } from '../engine/world.ts';
import { compilePipeline } from './pipelines.ts';

/** One symbol's last values, and its last closes for a sparkline. */
export interface Scanned {
  readonly time: number;
  readonly closes: readonly number[];
  readonly values: readonly number[];
}

const SPARKLINE_BARS = 60;

/** Some pipelines, wired once and run on one symbol after another. They share their common parts. */
export class Scanner {
  readonly #world: World;
  readonly #studies: readonly Study[];

  constructor(pipelines: readonly string[], scripts: readonly Definition[], world: World) {
    this.#world = world;
    this.#studies = pipelines.map((text) => createStudy(compilePipeline(text, scripts), {}, world));
  }

  scan({ bars, extras }: Dataset, zone?: Zone, progress?: () => void): Scanned {
    if (bars.time.length === 0) throw new Error('It has no bars.');
    const graph = new Graph(new BarStore(bars, { extras, zone }), this.#world.barsOf);
    graph.onProgress = progress;
    const recordings = this.#studies.map(({ outputs, compiler }) =>
      graph.record([outputs.value.series.formula], compiler),
    );
    return {
      time: bars.time.at(-1)!,
      closes: [...bars.close.subarray(-SPARKLINE_BARS)],
      values: recordings.map((recording) => graph.read(recording)[0].at(-1)!),
    };
  }
}
