import { mapValues } from '../engine/definition/parameters.ts';
import type { Graph, Recording } from '../engine/graph/graph.ts';
import type { Series } from '../engine/series.ts';
import type { Study } from '../engine/study.ts';
import { Bucketer, FOLDS } from './buckets.ts';
import type { Span, Trace } from './protocol.ts';

/** A study that a graph keeps up to date, and that can be cut into traces for the chart. */
export class Drawing {
  readonly study: Study;
  readonly #graph: Graph;
  readonly #series: Series[];
  readonly #recording: Recording;
  readonly #bucketers: Record<'last' | 'min' | 'max', Bucketer>[];

  constructor(graph: Graph, study: Study) {
    this.study = study;
    this.#graph = graph;
    this.#series = Object.values(study.outputs).flatMap(({ series, shade }) =>
      shade ? [series, shade] : [series],
    );
    this.#recording = graph.record(
      this.#series.map(({ formula }) => formula),
      study.compiler,
    );
    this.#bucketers = this.#series.map(() => ({
      last: new Bucketer(FOLDS.last),
      min: new Bucketer(FOLDS.min),
      max: new Bucketer(FOLDS.max),
    }));
  }

  /** Brings it up to date, and throws whatever one of its callbacks threw. */
  compute(): Float64Array[] {
    return this.#graph.read(this.#recording);
  }

  release(): void {
    this.#graph.release(this.#recording);
  }

  invalidate(bar: number): void {
    for (const folds of this.#bucketers)
      for (const bucketer of Object.values(folds)) bucketer.invalidate(bar);
  }

  traces(span: Span): Record<string, Trace> {
    const columns = this.compute();
    return mapValues(this.study.outputs, ({ series, shade }, name) => {
      const { offset = 0 } = this.study.layout.outputs[name];
      const moved = { ...span, first: span.first - Math.round(offset / span.bucket) };
      const read = (part: Series, fold: 'last' | 'min' | 'max'): Float64Array => {
        const index = this.#series.indexOf(part);
        return this.#bucketers[index][fold].read(columns[index], moved);
      };
      const last = read(series, 'last');
      const [min, max] =
        span.bucket === 1 ? [last, last] : [read(series, 'min'), read(series, 'max')];
      return { last, min, max, shade: shade && read(shade, 'last') };
    });
  }
}
