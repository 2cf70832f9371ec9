import { BarStore } from '../bars/bar-store.ts';
import type { Dataset } from '../bars/dataset.ts';
import type { Zone } from '../bars/zone.ts';
import type { Definition } from '../engine/definition/indicator.ts';
import { Graph, type Recording } from '../engine/graph/graph.ts';
import { zoneOfPeriods } from '../engine/kernels/timeframe.ts';
import { createStudy, type Study } from '../engine/study.ts';
import type { World } from '../engine/world.ts';
import { compilePipeline } from './pipelines.ts';

/** One symbol's last values, and its last closes for a sparkline. */
export interface Scanned {
  readonly time: number;
  readonly closes: readonly number[];
  readonly values: readonly number[];
}

interface Wired {
  /** All that kernels read of their bars only once. */
  readonly kind: string | undefined;
  readonly store: BarStore;
  readonly graph: Graph;
  readonly recordings: readonly Recording[];
}

const SPARKLINE_BARS = 60;

/** Some pipelines, wired once and run on one symbol after another. They share their common parts. */
export class Scanner {
  readonly #world: World;
  readonly #studies: readonly Study[];
  #wired: Wired | undefined;

  constructor(pipelines: readonly string[], scripts: readonly Definition[], world: World) {
    this.#world = world;
    this.#studies = pipelines.map((text) => createStudy(compilePipeline(text, scripts), {}, world));
  }

  scan({ bars, extras }: Dataset, zone?: Zone, progress?: () => void): Scanned {
    if (bars.time.length === 0) throw new Error('It has no bars.');
    const store = new BarStore(bars, { extras, zone });
    const { graph, recordings } = this.#wiredTo(store);
    graph.onProgress = progress;
    return {
      time: bars.time.at(-1)!,
      closes: [...bars.close.subarray(-SPARKLINE_BARS)],
      values: recordings.map((recording) => graph.read(recording)[0].at(-1)!),
    };
  }

  /** Wiring a graph and touching its memory cost as much as thousands of bars, so like symbols share one. */
  #wiredTo(store: BarStore): Wired {
    const { columns, length, interval, extras } = store;
    const kind =
      extras.size > 0 ? undefined : [interval, zoneOfPeriods(store) === store.zone].join();
    if (kind !== undefined && kind === this.#wired?.kind && store.zone === this.#wired.store.zone) {
      Object.assign(this.#wired.store, { columns, length });
      this.#wired.graph.invalidate(0);
      return this.#wired;
    }
    const graph = new Graph(store, this.#world.barsOf);
    const recordings = this.#studies.map(({ outputs, compiler }) =>
      graph.record([outputs.value.series.formula], compiler),
    );
    return (this.#wired = { kind, store, graph, recordings });
  }
}
