import type { BarStore } from '../../bars/bar-store.ts';
import { type Bar, barAt, byField, firstAtOrAfter } from '../../bars/bars.ts';
import { type Fold, FOLD_OF, FOLDS } from '../../bars/folds.ts';
import { parseInterval } from '../../bars/interval.ts';
import { isCoarser } from '../../bars/resample.ts';
import { runsWithin } from '../../bars/within-session.ts';
import type { Formula } from '../formula.ts';
import { Graph, type Recording } from '../graph/graph.ts';
import { movePicture, pictureOf } from '../shapes/picture.ts';
import type { Picture } from '../shapes/schema.ts';
import { createShapes } from '../shapes/store.ts';
import { earlierBarsOf, HigherBars } from './higher-bars.ts';
import { CHUNK, type Kernel, type KernelContext } from './kernel.ts';

/** A higher bar as far as it has formed. */
interface Formed {
  readonly bar: Bar;
  readonly extras: readonly number[];
  /** The first of the chart's bars that is in it. */
  readonly first: number;
}

const pair = new Float64Array(2);

function merged(fold: Fold, earlier: number | undefined, later: number): number {
  pair[0] = earlier ?? NaN;
  pair[1] = later;
  return fold(pair, 0, 2);
}

/** Some formulas on higher bars, to which each of the chart's bars is a tick. */
class FormingGraph {
  /** One for each period that the chart has reached. */
  readonly formed: Formed[] = [];
  readonly #chart: BarStore;
  readonly #interval: string;
  readonly #bars: BarStore;
  /** How many higher bars lie before the chart's. */
  readonly #before: number;
  readonly #graph: Graph;
  readonly #recording: Recording;

  constructor(context: KernelContext, interval: string, formulas: readonly Formula[]) {
    this.#chart = context.bars;
    this.#interval = interval;
    this.#bars = new HigherBars(context.bars, interval);
    this.#before = this.#bars.length;
    this.#graph = new Graph(this.#bars, context.barsOf);
    this.#graph.onProgress = context.progress;
    this.#recording = this.#graph.record(formulas, context.compiler);
  }

  /** Takes in the chart's next bar. Returns the formulas' values, unless they are not known at that bar. */
  advance(bar: number): Float64Array[] | undefined {
    const chart = this.#chart;
    const { calendar, columns, interval } = chart;
    if (runsWithin(calendar, columns.time, interval, [bar, bar + 1]).length > 0) {
      const { stamp } = calendar.periodsOf(this.#interval)(columns.time[bar], chart.lengthOf(bar));
      const sofar = this.formed.at(-1)?.bar.time === stamp ? this.formed.pop() : undefined;
      const lead = sofar ? undefined : this.#leadOf(stamp);
      // The history's part of this period holds later bars than this one.
      if (lead && bar < chart.firstFrom(chart.earlier!.until)) {
        if (bar + 1 < chart.firstFrom(chart.earlier!.until)) return undefined;
        this.put({ bar: lead, extras: [...chart.extras].map(() => NaN), first: bar });
      } else {
        const earlier = sofar?.bar ?? lead;
        this.put({
          bar: byField((field) =>
            field === 'time'
              ? stamp
              : merged(FOLD_OF[field], earlier?.[field], columns[field][bar]),
          ),
          extras: [...chart.extras].map(([name, column], n) =>
            merged(chart.flows.has(name) ? FOLDS.sum : FOLDS.last, sofar?.extras[n], column[bar]),
          ),
          first: sofar?.first ?? bar,
        });
      }
    }
    return this.#graph.read(this.#recording);
  }

  /** Makes this the higher bar after those in `formed`. */
  put(formed: Formed): void {
    this.keep(this.formed.length);
    this.formed.push(formed);
    this.#graph.invalidate(this.#bars.upsert(formed.bar, formed.extras));
  }

  /** Forgets all but so many of the chart's periods. */
  keep(count: number): void {
    this.formed.length = count;
    this.#bars.truncate(this.#before + count);
  }

  /** What a sketch among the formulas has drawn, with each higher bar at the first of the chart's in it. */
  pictureOf(formula: number): Picture {
    const { formed } = this;
    const usual = this.#chart.length / Math.max(1, formed.length);
    return movePicture(this.#graph.pictureOf(this.#recording, formula), 'bar', (bar) => {
      const nearest = Math.max(0, Math.min(formed.length - 1, Math.floor(bar) - this.#before));
      return (formed.at(nearest)?.first ?? 0) + (bar - this.#before - nearest) * usual;
    });
  }

  #leadOf(stamp: number): Bar | undefined {
    const { bars } = earlierBarsOf(this.#chart, this.#interval);
    const place = firstAtOrAfter(bars.time, bars.time.length, stamp);
    return bars.time[place] === stamp ? barAt(bars, place) : undefined;
  }
}

/** Computes formulas on a higher timeframe, with its present bar as it stood at each of the chart's. */
export function formingTimeframeKernel(
  context: KernelContext,
  interval: string,
  formulas: readonly Formula[],
): Kernel {
  const { bars, outputs } = context;
  const { milliseconds } = parseInterval(interval);
  let higher: FormingGraph | undefined;
  let saved: { readonly count: number; readonly last: Formed | undefined };

  return {
    run(from, to) {
      higher ??= new FormingGraph(context, interval, formulas);
      for (let bar = from; bar < to; bar++) {
        const values = isCoarser(bars.lengthOf(bar), milliseconds)
          ? undefined
          : higher.advance(bar);
        for (const [n, { buffer }] of outputs.entries())
          buffer[bar % CHUNK] = values?.[n].at(-1) ?? NaN;
      }
    },
    picture: (output) => higher?.pictureOf(output) ?? pictureOf(createShapes()),
    save() {
      saved = { count: higher?.formed.length ?? 0, last: higher?.formed.at(-1) };
    },
    restore() {
      if (!saved.last) return void (higher = undefined);
      higher!.keep(saved.count - 1);
      higher!.put(saved.last);
    },
    rewind(bar) {
      const period = higher?.formed.findLastIndex(({ first }) => first <= bar) ?? -1;
      if (period <= 0) {
        higher = undefined;
        return 0;
      }
      const { first } = higher!.formed[period];
      // Its first bar may have moved to another period, so the one before is told again too.
      const before = higher!.formed[period - 1];
      higher!.keep(period - 1);
      higher!.put(before);
      return first;
    },
  };
}
