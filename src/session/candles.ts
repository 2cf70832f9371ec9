import type { BarStore } from '../bars/bar-store.ts';
import { type Bars, byField, FIELDS } from '../bars/bars.ts';
import { FOLD_OF } from '../bars/folds.ts';
import { Bucketer } from './buckets.ts';
import type { Span } from './protocol.ts';

/** Merges bars into one candle for each bucket. */
export class Candles {
  readonly #bars: BarStore;
  readonly #bucketers = byField((field) => new Bucketer(FOLD_OF[field]));

  constructor(bars: BarStore) {
    this.#bars = bars;
  }

  invalidate(bar: number): void {
    for (const field of FIELDS) this.#bucketers[field].invalidate(bar);
  }

  read(span: Span): Bars {
    const { columns, length } = this.#bars;
    const count = Math.max(0, Math.min(span.count, Math.ceil(length / span.bucket) - span.first));
    return byField((field) =>
      this.#bucketers[field].read(columns[field].subarray(0, length), { ...span, count }),
    );
  }
}
