import { FOLDS } from '../core/bars/folds.ts';
import { mapValues } from '../core/engine/definition/parameters.ts';
import type { Picture } from '../core/engine/shapes/schema.ts';
import type { Styled } from '../core/engine/definition/styled.ts';
import type { Graph, Recording } from '../core/engine/graph/graph.ts';
import type { Series } from '../core/engine/series.ts';
import { drawnSeries, type Study } from '../core/engine/study.ts';
import { Bucketer } from './buckets.ts';
import { Polyline } from './polyline.ts';
import type { Span, Trace } from './protocol.ts';

/** Cuts one output into traces, and keeps what makes that quick. */
class Tracer {
  readonly #output: Styled;
  readonly #parts = {
    last: new Bucketer(FOLDS.last),
    min: new Bucketer(FOLDS.min),
    max: new Bucketer(FOLDS.max),
    shade: new Bucketer(FOLDS.last),
    polyline: new Polyline(),
  };

  constructor(output: Styled) {
    this.#output = output;
  }

  invalidate(bar: number): void {
    for (const part of Object.values(this.#parts)) part.invalidate(bar);
  }

  trace(columnOf: (series: Series) => Float64Array, span: Span): Trace {
    const { series, shade, corners } = this.#output;
    const parts = this.#parts;
    const values = columnOf(series);
    if (corners) return parts.polyline.trace(values, columnOf(corners), span);
    const last = parts.last.read(values, span);
    const [min, max] =
      span.bucket === 1
        ? [last, last]
        : [parts.min.read(values, span), parts.max.read(values, span)];
    return { last, min, max, shade: shade && parts.shade.read(columnOf(shade), span) };
  }
}

/** A study that a graph keeps up to date, and that can be cut into traces for the chart. */
export class DrawnStudy {
  readonly study: Study;
  /** What its sketch drew, as of the last `compute`. */
  picture: Picture | undefined;
  readonly #graph: Graph;
  readonly #series: Series[];
  readonly #recording: Recording;
  readonly #tracers: Record<string, Tracer>;

  constructor(graph: Graph, study: Study) {
    this.study = study;
    this.#graph = graph;
    this.#series = drawnSeries(study);
    this.#recording = graph.record(
      this.#series.map(({ formula }) => formula),
      study.compiler,
    );
    this.#tracers = mapValues(study.outputs, (output) => new Tracer(output));
  }

  /** Brings it up to date, and throws whatever one of its callbacks threw. */
  compute(): (series: Series) => Float64Array {
    const columns = this.#graph.read(this.#recording);
    const columnOf = (series: Series): Float64Array => columns[this.#series.indexOf(series)];
    const { sketch } = this.study;
    this.picture ??=
      sketch && this.#graph.pictureOf(this.#recording, this.#series.indexOf(sketch.series));
    return columnOf;
  }

  values(from: number, to: number): Record<string, Float64Array> {
    const columnOf = this.compute();
    return mapValues(this.study.outputs, ({ series }) => columnOf(series).slice(from, to));
  }

  release(): void {
    this.#graph.release(this.#recording);
  }

  invalidate(bar: number): void {
    this.picture = undefined;
    for (const tracer of Object.values(this.#tracers)) tracer.invalidate(bar);
  }

  traces(span: Span): Record<string, Trace> {
    const columnOf = this.compute();
    return mapValues(this.#tracers, (tracer, name) => {
      const { offset = 0 } = this.study.layout.outputs[name];
      return tracer.trace(columnOf, {
        ...span,
        first: span.first - Math.round(offset / span.bucket),
      });
    });
  }
}
