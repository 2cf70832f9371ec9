import type { BarStore } from '../../bars/bar-store.ts';
import { allocateBars, type Bars, byField, firstAtOrAfter } from '../../bars/bars.ts';
import { FOLD_OF, FOLDS } from '../../bars/folds.ts';
import { longestOf } from '../../bars/interval.ts';
import { isDated, type Periods, periodsOf } from '../../bars/periods.ts';
import { canResample, mergeRows } from '../../bars/resample.ts';
import { UTC, type Zone } from '../../bars/zone.ts';
import type { Formula } from '../formula.ts';
import { Graph, type Recording } from '../graph/graph.ts';
import { CHUNK, type Kernel, type Sockets } from './kernel.ts';
import { endsOfCoarser } from './symbol.ts';

/** Extra columns of the higher bars: the chart bar that each first shows on, and its own number. */
export const SHOWN_ON = '\0shown on';
export const NUMBER = '\0number';

/** Daily bars at UTC's midnight stand for dates, unless that is the zone's own midnight too. */
export function zoneOfPeriods({ interval, columns: { time }, length, zone }: BarStore): Zone {
  return length > 0 && isDated(time[0], interval) && zone.offsetAt(time[0]) !== 0 ? UTC : zone;
}

/** Longer bars, made of the chart's as each period ends, with a graph of their own. */
class HigherBars {
  /** For each higher bar, the chart bar that it first shows on. */
  readonly shownOn: number[] = [];
  readonly interval: number;
  readonly #chart: BarStore;
  readonly #periods: Periods;
  readonly #store: BarStore;
  readonly #graph: Graph;
  readonly #recording: Recording;
  readonly #symbols = new Map<string, Bars>();
  /** For each higher bar, the chart bar after its last. */
  readonly #ends: number[] = [];

  constructor(
    { bars, barsOf, compiler, progress }: Sockets,
    timeframe: string,
    formulas: readonly Formula[],
  ) {
    const zone = zoneOfPeriods(bars);
    this.interval = bars.interval;
    this.#chart = bars;
    this.#periods = periodsOf(timeframe, zone);
    const extras = [SHOWN_ON, NUMBER, ...bars.extras.keys()].map((name) => ({
      name,
      values: new Float64Array(0),
      isFlow: bars.flows.has(name),
    }));
    // A trial's store has stand-ins for extra columns, and so must this one.
    this.#store = new (bars.constructor as typeof BarStore)(allocateBars(0), {
      extras,
      interval: longestOf(timeframe),
      zone,
    });
    this.#graph = new Graph(this.#store, (symbol) => {
      const merged = this.#symbols.get(symbol) ?? this.#merged(barsOf(symbol));
      this.#symbols.set(symbol, merged);
      return merged;
    });
    this.#graph.onProgress = progress;
    this.#recording = this.#graph.record(formulas, compiler);
  }

  /** The formulas' values on the higher bars, given that the chart's bars have changed from this one on. */
  update(changedFrom: number): Float64Array[] {
    const { columns, length, extras, flows } = this.#chart;
    const { shownOn } = this;
    while (shownOn.length > 0 && shownOn.at(-1)! >= changedFrom) shownOn.pop();
    this.#ends.length = shownOn.length;
    this.#symbols.clear();

    for (let first = this.#ends.at(-1) ?? 0; first < length;) {
      const [time, end] = this.#periods(columns.time[first]);
      const after = firstAtOrAfter(columns.time, length, end);
      const shown = columns.time[after - 1] + this.interval >= end ? after - 1 : after;
      if (shown === length) break;
      const bar = byField((field) =>
        field === 'time' ? time : FOLD_OF[field](columns[field], first, after),
      );
      const others = [...extras].map(([name, column]) =>
        (flows.has(name) ? FOLDS.sum : FOLDS.last)(column, first, after),
      );
      this.#graph.invalidate(this.#store.upsert(bar, [shown, shownOn.length, ...others]));
      shownOn.push(shown);
      this.#ends.push((first = after));
    }
    return this.#graph.read(this.#recording);
  }

  /** Another symbol's longer bars. A bar that is coarser than the chart's counts for the period in which it ends. */
  #merged(other: Bars): Bars {
    const endOf = endsOfCoarser(other, this.interval);
    if (endOf && endsOfCoarser(other, this.#store.interval)) return other;
    const time = endOf ? other.time.map((_, bar) => endOf(bar) - 1) : other.time;
    return mergeRows({ bars: { ...other, time }, extras: [] }, this.#periods).bars;
  }
}

/**
 * Computes formulas on a higher timeframe. A higher bar's values show on the chart bar that closes
 * it, or if none does on the next. Those that `isHeld` picks stay until the next higher bar.
 */
export function timeframeKernel(
  sockets: Sockets,
  timeframe: string,
  formulas: readonly Formula[],
  isHeld: readonly boolean[],
): Kernel {
  const { bars, outputs } = sockets;
  let higher: HigherBars | undefined;
  let values: Float64Array[] = [];
  /** The chart's bars before this one have gone into the higher ones. */
  let valid = 0;
  /** How many higher bars have shown before the next bar to run. */
  let count = 0;
  let [next, saved] = [0, 0];
  const goBack = (bar: number): number => ((valid = Math.min(valid, bar)), (next = bar));

  return {
    run(from, to) {
      next = to;
      if (!canResample(bars.interval, timeframe)) {
        for (const { buffer } of outputs)
          buffer.fill(NaN, from % CHUNK, (from % CHUNK) + to - from);
        return;
      }
      if (higher?.interval !== bars.interval)
        [higher, valid] = [new HigherBars(sockets, timeframe, formulas), 0];
      if (valid < bars.length) values = higher.update(valid);
      valid = bars.length;
      const { shownOn } = higher;
      while (count > 0 && !(shownOn[count - 1] < from)) count--;
      for (let bar = from; bar < to; bar++) {
        while (count < shownOn.length && shownOn[count] <= bar) count++;
        for (let n = 0; n < outputs.length; n++) {
          const isShown = count > 0 && (isHeld[n] || shownOn[count - 1] === bar);
          outputs[n].buffer[bar % CHUNK] = isShown ? values[n][count - 1] : NaN;
        }
      }
    },
    save: () => void (saved = next),
    restore: () => void goBack(saved),
    rewind: goBack,
  };
}
