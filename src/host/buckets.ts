import { capacityFor, grown } from '../core/bars/bar-store.ts';
import type { Fold } from '../core/bars/folds.ts';
import type { Span } from './protocol.ts';

/** Bars in one entry of a summary: it adds a 64th to a column's memory. */
const SUMMARY_BUCKET = 64;

function foldSpan(values: Float64Array, fold: Fold, { bucket, first, count }: Span): Float64Array {
  const folded = new Float64Array(count);
  for (let place = 0; place < count; place++) {
    const from = (first + place) * bucket;
    folded[place] = from < 0 ? NaN : fold(values, from, Math.min(from + bucket, values.length));
  }
  return folded;
}

/**
 * Folds one column into buckets. Large buckets are folded from a summary, so the cost of a span
 * does not depend on how far the chart is zoomed out.
 */
export class Bucketer {
  readonly #fold: Fold;
  #summary: Float64Array = new Float64Array(0);
  /** How many entries at the start of the summary are up to date. */
  #valid = 0;

  constructor(fold: Fold) {
    this.#fold = fold;
  }

  invalidate(bar: number): void {
    this.#valid = Math.min(this.#valid, Math.floor(bar / SUMMARY_BUCKET));
  }

  read(values: Float64Array, span: Span): Float64Array {
    if (span.bucket < SUMMARY_BUCKET) return foldSpan(values, this.#fold, span);
    return foldSpan(this.#summarise(values), this.#fold, {
      ...span,
      bucket: span.bucket / SUMMARY_BUCKET,
    });
  }

  #summarise(values: Float64Array): Float64Array {
    const length = Math.ceil(values.length / SUMMARY_BUCKET);
    if (length > this.#summary.length)
      this.#summary = grown(this.#summary, this.#valid, capacityFor(length));
    const stale = { bucket: SUMMARY_BUCKET, first: this.#valid, count: length - this.#valid };
    this.#summary.set(foldSpan(values, this.#fold, stale), this.#valid);
    this.#valid = length;
    return this.#summary.subarray(0, length);
  }
}
