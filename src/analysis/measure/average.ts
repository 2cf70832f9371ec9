/* An indicator as a filter: what it does to a ramp, a step, a spike, waves, and the chart's own prices. */
import { BarStore } from '../../core/bars/bar-store.ts';
import { type Bars, byField } from '../../core/bars/bars.ts';
import { DAY } from '../../core/bars/interval.ts';
import { Graph } from '../../core/engine/graph/graph.ts';
import { finite } from '../../core/engine/kernels/kernel.ts';
import type { Study } from '../../core/engine/study.ts';
import { type AverageResult, type Curve, curveOf, range } from './results.ts';
import { nanosecondsFor } from './timing.ts';

const SHOWN_BARS = 500;
/** Test signals lie around this price, since some averages need prices well above zero. */
const BASE = 1000;
/** An adaptive average has no value on a market that is perfectly flat, so the flat parts shiver this much. */
const SHIVER = 1e-9;
const RAMP_SLOPE = 0.01;
/** Bars of each response that are returned. The view shows as many as the slowest average needs. */
const RESPONSE_BARS = 1000;
const LONGEST_WARM_UP = 5000;
const PERIODS = range(40).map((n) => 2.5 * 1.15 ** n);

const mean = (values: readonly number[]): number =>
  values.reduce((a, b) => a + b, 0) / values.length;

function barsOf(count: number, priceAt: (bar: number) => number): Bars {
  const prices = new Float64Array(count).map((_, bar) => BASE + priceAt(bar));
  return byField((field) =>
    field === 'time'
      ? prices.map((_, bar) => bar * DAY)
      : field === 'volume'
        ? prices.map(() => 1)
        : prices,
  );
}

/** Lag, overshoot and crossings mean something only for a line that follows the price, as a ramp shows. */
export function measureAverage(study: Study, bars: Bars, onProgress: () => void): AverageResult {
  const [output] = Object.values(study.outputs);
  if (!output) throw new RangeError('It only draws, and has no values to compare.');

  function graphOn(input: Bars): [Graph, Float64Array] {
    const store = new BarStore(input);
    const graph = new Graph(store, () => store);
    graph.onProgress = onProgress;
    return [graph, graph.read(graph.record([output.series.formula], study.compiler))[0]];
  }
  const answerTo = (count: number, priceAt: (bar: number) => number): Float64Array =>
    graphOn(barsOf(count, priceAt))[1];

  // A recursive average needs many times its warm-up to forget how it started.
  const warmUp = answerTo(LONGEST_WARM_UP, Math.sin).findIndex(Number.isFinite);
  const settled = 1000 + 12 * (warmUp < 0 ? LONGEST_WARM_UP : warmUp);

  function responseTo(shape: (since: number) => number): Curve {
    const values = answerTo(
      settled + RESPONSE_BARS,
      (bar) => shape(bar - settled) + SHIVER * Math.sin(2 * bar),
    );
    return curveOf(range(RESPONSE_BARS), (since) => values[settled + since] - values[settled - 1]);
  }

  /** The size of the output's wave, from a least-squares fit. A longer period is fitted over more bars. */
  function gainAt(period: number): number {
    const angle = (bar: number): number => (2 * Math.PI * bar) / period;
    const fitted = range(Math.round(Math.ceil(400 / period) * period)).map((n) => settled + n);
    const values = answerTo(settled + fitted.length, (bar) => Math.sin(angle(bar)));
    const centred = (at: (bar: number) => number): number[] => {
      const middle = mean(fitted.map(at));
      return fitted.map((bar) => at(bar) - middle);
    };
    const [y, sine, cosine] = [
      centred((bar) => values[bar]),
      centred((bar) => Math.sin(angle(bar))),
      centred((bar) => Math.cos(angle(bar))),
    ];
    const dot = (a: number[], b: number[]): number => mean(a.map((value, n) => value * b[n]));
    const [ss, cc, sc, ys, yc] = [
      dot(sine, sine),
      dot(cosine, cosine),
      dot(sine, cosine),
      dot(y, sine),
      dot(y, cosine),
    ];
    return finite(Math.hypot(ys * cc - yc * sc, yc * ss - ys * sc) / (ss * cc - sc * sc));
  }

  const [graph, line] = graphOn(bars);
  const { close, time } = bars;
  const step = responseTo((since) => Number(since >= 0));
  const ramp = answerTo(settled + 1, (bar) => RAMP_SLOPE * bar);
  const lag = settled - (ramp[settled] - BASE) / RAMP_SLOPE;
  const pace = (ramp[settled] - ramp[settled - 1]) / RAMP_SLOPE;
  const followsPrice = Math.abs(lag) < settled && Math.abs(pace - 1) < 0.05;
  const overshoot = 100 * Math.max(0, Math.max(...step.y.filter(Number.isFinite)) - 1);
  const first = Math.max(0, time.length - SHOWN_BARS);
  const ofPrices = (value: number): number => (followsPrice ? finite(value) : NaN);
  return {
    line: { x: time.slice(first), y: line.slice(first) },
    price: { x: time.slice(first), y: close.slice(first) },
    step,
    impulse: responseTo((since) => Number(since === 0)),
    frequency: curveOf(PERIODS, gainAt),
    measures: {
      lag: ofPrices(lag),
      roughness: finite(roughnessOf(line, close)),
      overshoot: ofPrices(overshoot),
      crossings: ofPrices(crossingsOf(line, close)),
      cost: nanosecondsFor(() => (graph.invalidate(0), graph.update(), time.length), onProgress),
    },
  };
}

/** The root mean square of the line's second differences, as a percentage of that of the price. */
function roughnessOf(line: Float64Array, close: Float64Array): number {
  const bend = (values: Float64Array, bar: number): number =>
    (values[bar] - 2 * values[bar - 1] + values[bar - 2]) ** 2;
  const bars = [...line.keys()].filter((bar) =>
    Number.isFinite(bend(line, bar) + bend(close, bar)),
  );
  return (
    100 *
    Math.sqrt(mean(bars.map((bar) => bend(line, bar))) / mean(bars.map((bar) => bend(close, bar))))
  );
}

function crossingsOf(line: Float64Array, close: Float64Array): number {
  const sides = close.map((price, bar) => Math.sign(price - line[bar])).filter(Number.isFinite);
  const taken = sides.filter((side) => side !== 0);
  return (100 * taken.filter((side, n) => n > 0 && side !== taken[n - 1]).length) / sides.length;
}
