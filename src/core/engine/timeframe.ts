import type { BarStore } from '../bars/bar-store.ts';
import { formatInterval, latestStep, parseInterval } from '../bars/interval.ts';
import { canResample } from '../bars/resample.ts';
import { CHART } from './definition/input.ts';
import { mapValues } from './definition/parameters.ts';
import { mapParts, type Styled, type StyledFill } from './definition/styled.ts';
import { allFormulas, identityOf } from './formula.ts';
import { formingTimeframeKernel } from './kernels/forming-timeframe.ts';
import { closedOnKernel, type Showing, timeframeKernel } from './kernels/timeframe.ts';
import { show } from './limits.ts';
import { Sketch } from './program.ts';
import { machine, Series } from './series.ts';

/** Enough periods for weekends and holidays to even out. */
const COUNTED_PERIODS = 50;

const [closedOn] = machine({ signature: 'closedOn', fuses: false, build: closedOnKernel }, []);

/**
 * The same formula on longer bars, such as `'4h'`, `'1d'`, `'1w'` or `'1M'`. A longer bar's value
 * shows on the chart bar that closes it, never earlier, and stays until the next. On a timeframe that is
 * finer than the chart's it has no value. With `previous`, every bar has the value of the period
 * before its own. With `forming`, it has that of its own period as far as that has come. This
 * repaints: what it shows at noon may be gone by the close.
 *
 * @example timeframe('1d', ta.ema(close, 20))
 */
export function timeframe<Formulas extends Series | Readonly<Record<string, Series | Sketch>>>(
  interval: string,
  formulas: Formulas,
  {
    previous = false,
    forming = false,
  }: { readonly previous?: boolean; readonly forming?: boolean } = {},
): Formulas {
  if (previous && forming)
    throw new RangeError('A timeframe is either previous or forming, not both.');
  if (interval === CHART && !previous) return formulas;
  const parts =
    formulas instanceof Series ? [formulas] : Object.values<Series | Sketch>(formulas ?? {});
  const all = parts.map((part) => (part instanceof Sketch ? part.series : part));
  if (all.length === 0 || !all.every((series) => series instanceof Series))
    throw new TypeError(`timeframe needs a series, or several by name, but got ${show(formulas)}.`);
  const lifted =
    interval === CHART
      ? all.map((series, n) => (parts[n] instanceof Sketch ? series : series.lag(1)))
      : forming
        ? liftForming(interval, all)
        : lift(
            interval,
            all.map((series) => [series, previous ? 'previous' : 'held']),
          );
  const results = lifted.map((series, n) =>
    parts[n] instanceof Sketch ? new Sketch(series) : series,
  );
  return (
    formulas instanceof Series ? results[0] : mapValues(formulas, () => results.shift())
  ) as Formulas;
}

function lift(
  interval: string,
  parts: readonly (readonly [series: Series, showing: Showing])[],
): Series[] {
  const { text } = parseInterval(interval);
  const inner = parts.map(([{ formula }]) => formula);
  const showings = parts.map(([, showing]) => showing);
  return machine(
    {
      signature: `timeframe ${text} ${inner.map(identityOf).join()} ${showings.join()}`,
      fuses: false,
      higher: { interval: text, formulas: inner },
      build: (context) => timeframeKernel(context, text, inner, showings),
    },
    [],
    parts.length,
  );
}

function liftForming(interval: string, all: readonly Series[]): Series[] {
  const { text } = parseInterval(interval);
  const inner = all.map(({ formula }) => formula);
  if (
    [...allFormulas(inner)].some(
      (formula) => formula.kind === 'machine' && formula.symbol !== undefined,
    )
  )
    throw new RangeError(
      "A forming timeframe is made of the chart's own bars, and cannot read symbol().",
    );
  return machine(
    {
      signature: `timeframe ${text} ${inner.map(identityOf).join()} forming`,
      fuses: false,
      higher: { interval: text, formulas: inner },
      isForming: true,
      build: (context) => formingTimeframeKernel(context, text, inner),
    },
    [],
    all.length,
  );
}

/** All that an indicator draws. */
export interface Drawn {
  readonly outputs: Readonly<Record<string, Styled>>;
  readonly fills: Readonly<Record<string, StyledFill>>;
  readonly sketch: Sketch | undefined;
}

/** @internal The same on a higher timeframe. `isHeld` is asked about each output. */
export function onTimeframe(
  interval: string,
  { outputs, fills, sketch }: Drawn,
  isHeld: (name: string) => boolean,
): Drawn {
  const parts: [Series, Showing][] = [];
  const place = (series: Series, held: boolean = true): number =>
    parts.push([series, held ? 'held' : 'once']) - 1;
  const outputPlaces = mapValues(outputs, (output, name) =>
    mapParts(output, (series, part) =>
      part === 'corners'
        ? // So many higher bars back is more of the chart's.
          place(closedOn.sub(closedOn.lag(series)), false)
        : place(series, part !== 'series' || isHeld(name)),
    ),
  );
  const fillPlaces = mapValues(fills, (fill) => mapParts(fill, (series) => place(series)));
  const sketchPlace = sketch ? place(sketch.series) : -1;
  const lifted = lift(interval, parts);
  return {
    outputs: mapValues(outputPlaces, (places) => mapParts(places, (n) => lifted[n])),
    fills: mapValues(fillPlaces, (places) => mapParts(places, (n) => lifted[n])),
    sketch: sketch && new Sketch(lifted[sketchPlace]),
  };
}

/** @internal Refuses a whole indicator on a timeframe where it could have no values. */
export function checkTimeframe(bars: BarStore, wanted: string = CHART): void {
  // A few bars that lie far apart may only be missing their neighbours.
  if (wanted === CHART || bars.length < 4) return;
  const { interval } = bars;
  if (canResample(Math.min(interval, latestStep(bars.bars.time)), wanted)) return;
  throw new RangeError(
    `The timeframe ${wanted} is finer than the bars, which are of ${formatInterval(interval)}.`,
  );
}

/** @internal How many bars the latest periods of a timeframe have, on average. Nights and weekends have none. */
export function barsPerPeriod(bars: BarStore, wanted: string = CHART): number {
  if (wanted === CHART || bars.interval === 0) return 1;
  const { time } = bars.columns;
  const periods = bars.calendar.periodsOf(wanted);
  // The first period and the last may be incomplete, and do not count.
  const starts: number[] = [];
  for (let bar = bars.length; bar > 0 && starts.length <= COUNTED_PERIODS;) {
    bar = Math.min(bar - 1, bars.firstFrom(periods(time[bar - 1], bars.lengthOf(bar - 1)).start));
    if (bar > 0) starts.push(bar);
  }
  return starts.length > 1
    ? (starts[0] - starts.at(-1)!) / (starts.length - 1)
    : parseInterval(wanted).milliseconds / bars.interval;
}
