import type { BarStore } from '../../bars/bar-store.ts';
import { firstAtOrAfter } from '../../bars/bars.ts';
import { parseInterval } from '../../bars/interval.ts';
import { isCoarser } from '../../bars/resample.ts';
import type { Formula } from '../formula.ts';
import { Graph, type Recording } from '../graph/graph.ts';
import { movePicture, pictureOf } from '../shapes/picture.ts';
import type { Picture } from '../shapes/schema.ts';
import { createShapes } from '../shapes/store.ts';
import { HigherBars } from './higher-bars.ts';
import { CHUNK, type Kernel, type KernelContext, stateless } from './kernel.ts';
import { symbolOnTimeframe } from './symbol.ts';

/**
 * When a higher bar's value shows: from the chart bar that closes it until the next is closed
 * (`held`), on that bar alone (`once`), or all through the following period (`previous`).
 */
export type Showing = 'held' | 'once' | 'previous';

/** Some formulas, kept up to date on the higher bars of a chart. */
class HigherGraph {
  readonly bars: HigherBars;
  readonly #graph: Graph;
  readonly #recording: Recording;
  readonly #symbols = new Map<string, BarStore>();

  constructor(context: KernelContext, interval: string, formulas: readonly Formula[]) {
    const { bars: chart, barsOf, compiler, progress } = context;
    this.bars = new HigherBars(chart, interval);
    this.#graph = new Graph(this.bars, (name) => {
      const other = this.#symbols.get(name) ?? symbolOnTimeframe(barsOf(name), chart, interval);
      this.#symbols.set(name, other);
      return other;
    });
    this.#graph.onProgress = progress;
    this.#recording = this.#graph.record(formulas, compiler);
  }

  /** The formulas' values, given that the chart's bars have changed from this one on. */
  update(changedFrom: number): Float64Array[] {
    const { length } = this.bars;
    const kept = this.bars.update(changedFrom);
    this.#symbols.clear();
    if (kept < Math.max(length, this.bars.length)) this.#graph.invalidate(kept);
    return this.#graph.read(this.#recording);
  }

  /** What a sketch among the formulas has drawn, moved to the chart's bars. */
  pictureOf(formula: number): Picture {
    const picture = this.#graph.pictureOf(this.#recording, formula);
    return movePicture(picture, 'bar', (bar) => this.bars.chartBarOf(bar));
  }
}

/** Computes formulas on a higher timeframe. A chart bar that is longer than its bars has no value. */
export function timeframeKernel(
  context: KernelContext,
  interval: string,
  formulas: readonly Formula[],
  showings: readonly Showing[],
): Kernel {
  const { bars, outputs } = context;
  const { milliseconds } = parseInterval(interval);
  let higher: HigherGraph | undefined;
  let values: Float64Array[] = [];
  /** The chart's bars before this one have gone into the higher ones. */
  let valid = 0;
  let [next, saved] = [0, 0];
  const goBack = (bar: number): number => ((valid = Math.min(valid, bar)), (next = bar));

  function show(from: number, to: number): void {
    // From the first bar on, they may be other bars altogether.
    if (!higher || valid === 0) higher = new HigherGraph(context, interval, formulas);
    if (valid < bars.length) values = higher.update(valid);
    valid = bars.length;
    for (const [n, showing] of showings.entries()) {
      const { buffer } = outputs[n];
      const starts = showing === 'previous' ? higher.bars.ends : higher.bars.closedOn;
      let count = countUpTo(starts, from);
      for (let bar = from; bar < to; bar++) {
        while (count < starts.length && starts[count] <= bar) count++;
        const isShown = count > 0 && (showing !== 'once' || starts[count - 1] === bar);
        buffer[bar % CHUNK] = isShown ? values[n][count - 1] : NaN;
      }
    }
  }

  return {
    run(from, to) {
      next = to;
      if (!isCoarser(bars.interval, milliseconds)) return show(from, to);
      for (let bar = from; bar < to; bar++) {
        if (!isCoarser(bars.lengthOf(bar), milliseconds)) show(bar, bar + 1);
        else for (const { buffer } of outputs) buffer[bar % CHUNK] = NaN;
      }
    },
    save: () => void (saved = next),
    restore: () => void goBack(saved),
    rewind: goBack,
    picture: (output) =>
      higher && valid > 0 ? higher.pictureOf(output) : pictureOf(createShapes()),
  };
}

/** How many of some ascending numbers are at most `limit`. */
function countUpTo(numbers: readonly number[], limit: number): number {
  return firstAtOrAfter(numbers, numbers.length, limit + 1);
}

/** On the bars of a timeframe, the chart bar that closed each. */
export function closedOnKernel({ bars, outputs: [{ buffer }] }: KernelContext): Kernel {
  const closedOn = bars instanceof HigherBars ? bars.closedOn : [];
  return stateless((from, to) => {
    for (let bar = from; bar < to; bar++) buffer[bar % CHUNK] = closedOn[bar];
  });
}
