import type { Span, Trace } from './protocol.ts';

interface Corner {
  /** The bar that it is drawn at, and the one that reported it. */
  readonly bar: number;
  readonly reportedAt: number;
  readonly value: number;
}

/** The straight lines between an output's corners, which may lie far outside any span. */
export class Polyline {
  readonly #corners: Corner[] = [];
  #scanned = 0;

  invalidate(bar: number): void {
    this.#scanned = Math.min(this.#scanned, bar);
    while ((this.#corners.at(-1)?.reportedAt ?? -1) >= bar) this.#corners.pop();
  }

  /** `ages` says how many bars back each of the `values` lies. */
  trace(values: Float64Array, ages: Float64Array, { bucket, first, count }: Span): Trace {
    this.#scan(values, ages);
    const corners = this.#corners;
    const [last, min, max] = [0, 1, 2].map(() => new Float64Array(count).fill(NaN));
    let next = Math.max(
      0,
      corners.findLastIndex(({ bar }) => bar <= first * bucket),
    );
    for (let place = 0; place < count; place++) {
      const end = (first + place + 1) * bucket - 1;
      const reached: number[] = [];
      for (; next < corners.length && corners[next].bar <= end; next++) {
        if (corners[next].bar > end - bucket) reached.push(corners[next].value);
      }
      if (next > 0 && next < corners.length)
        reached.push(between(corners[next - 1], corners[next], end));
      if (reached.length === 0) continue;
      last[place] = reached.at(-1)!;
      min[place] = Math.min(...reached);
      max[place] = Math.max(...reached);
    }
    return { last, min, max };
  }

  #scan(values: Float64Array, ages: Float64Array): void {
    for (let reportedAt = this.#scanned; reportedAt < values.length; reportedAt++) {
      const bar = reportedAt - Math.round(ages[reportedAt]);
      // A line never runs backwards.
      const isCorner = !Number.isNaN(values[reportedAt]) && bar > (this.#corners.at(-1)?.bar ?? -1);
      if (isCorner) this.#corners.push({ bar, reportedAt, value: values[reportedAt] });
    }
    this.#scanned = values.length;
  }
}

function between(from: Corner, to: Corner, bar: number): number {
  return from.value + ((to.value - from.value) * (bar - from.bar)) / (to.bar - from.bar);
}
