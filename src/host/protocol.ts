/* What the page and the sandboxed engine say to each other. */
import type { Bar, Bars } from '../core/bars/bars.ts';
import type { Earlier } from '../core/bars/dataset.ts';
import type { Packed } from '../core/bars/packed.ts';
import type { Descriptor } from '../core/engine/definition/descriptor.ts';
import type { Layout } from '../core/engine/definition/layout.ts';
import type { Parameters } from '../core/engine/definition/parameters.ts';
import type { Picture } from '../core/engine/definition/sketch.ts';
import type { Needs } from '../core/engine/lookback.ts';
import type { Rules, SignalTest } from '../languages/typescript/signal-test.ts';
import type { AverageResult, WindowResult, WindowTrial } from '../analysis/measure/results.ts';
import type { Verdict } from '../languages/typescript/checks/check.ts';
import type { Finding } from '../languages/typescript/checks/finding.ts';
import type { Problem } from '../languages/typescript/compile.ts';
import type { Cost } from '../languages/typescript/costs.ts';
import type { ResearchHost } from '../analysis/research/run-research.ts';
import type { Scanned } from '../analysis/scanner.ts';
import type { ResearchReport } from '../analysis/research/report.ts';

export type { Cost, Finding, Needs, Problem, ResearchHost, Scanned, Verdict };

/** The indicator of an instance whose parameter `formula` holds a pipeline. */
export const PIPELINE = 'pipeline';
/** The indicator of an instance that shows another symbol. */
export const OVERLAY = 'overlay';

/** What to compute. A source parameter names another instance's output as `<instance>.<output>`. */
export interface Plan {
  /** The text of each script, by its id. */
  readonly scripts: Readonly<Record<string, string>>;
  readonly instances: Readonly<Record<string, PlannedInstance>>;
  /** Whether the slices' candles are to be smoothed. Indicators still read the real bars. */
  readonly isHeikinAshi?: boolean;
}

export interface PlannedInstance {
  readonly indicator: string;
  readonly parameters: Parameters;
  readonly algorithm?: string;
  readonly timeframe?: string;
}

export type Outcome<Value> = { readonly value: Value } | { readonly problem: Problem };

/** What came of a plan. */
export interface Report {
  readonly scripts: Readonly<Record<string, Outcome<Descriptor>>>;
  readonly instances: Readonly<Record<string, Outcome<InstanceReport>>>;
  /** The history that all of them together need. */
  readonly needs: Needs;
}

export interface InstanceReport {
  readonly layout: Layout;
  readonly readsVolume: boolean;
  readonly hasWindows: boolean;
  /** Why some window is not on the chosen algorithm. */
  readonly note?: string;
}

/** What the chart needs to know of the bars as a whole. */
export interface BarFacts {
  readonly count: number;
  /** The time of the first bar. */
  readonly first?: number;
  /** Milliseconds between bars. */
  readonly interval: number;
  /** The decimals that its prices are written with. */
  readonly decimals: number;
  readonly hasVolume: boolean;
  /** The names of its other columns. */
  readonly extras: readonly string[];
}

/** A run of buckets. Bucket `k` covers the `bucket` bars from bar `k × bucket`. */
export interface Span {
  /** A power of two. */
  readonly bucket: number;
  readonly first: number;
  readonly count: number;
}

/** One output over a span, already moved by its drawing offset. */
export interface Trace {
  /** The last value in each bucket. */
  readonly last: Float64Array;
  /** The extremes of each bucket, so that zooming out loses no spike. */
  readonly min: Float64Array;
  readonly max: Float64Array;
  readonly shade?: Float64Array;
}

/** All that the chart draws of a span. The span may run past the last bar; the candles do not. */
export interface Slice extends Span {
  readonly barCount: number;
  readonly candles: Bars;
  /** The times of the places that come after the candles. */
  readonly ahead: Float64Array;
  /** By instance, the first bar with enough history before it. It is the count of bars if there is none. */
  readonly settledFrom: Readonly<Record<string, number>>;
  /** By instance, then by output. */
  readonly traces: Readonly<Record<string, Readonly<Record<string, Trace>>>>;
  /** By instance, and whole: their points are in bars of the whole history. */
  readonly pictures: Readonly<Record<string, Picture>>;
  /** The place in the whole history of each time that was asked about. */
  readonly places: ReadonlyMap<number, number>;
}

/** A bar, and in a replay its extra columns. */
export type LiveBar = Bar & { readonly extras?: readonly number[] };

export interface RangeFigures {
  readonly high: number;
  readonly low: number;
  readonly volume: number;
  /** The deepest fall of the close from an earlier one, as a share of that. */
  readonly drawdown: number;
}

/** Some bars and their values, where those were computed rather than where they are drawn. */
export interface ValueRows {
  readonly bars: Bars;
  readonly extras: readonly Float64Array[];
  /** By instance, then by output. */
  readonly outputs: Readonly<Record<string, Readonly<Record<string, Float64Array>>>>;
}

/** How a script fared on the chart's bars. */
export interface Trial {
  readonly problem?: Problem;
  readonly log: readonly string[];
}

/** A signal test with its curves thinned, and only its latest trades. */
export interface SignalReport extends Pick<SignalTest, 'parts' | 'trades'> {
  readonly curves: Readonly<Record<'time' | 'equity' | 'hold', readonly number[]>>;
}

export interface EngineApi {
  /** Each signal is `<instance>.<output>`. */
  testSignals(entry: string, exit: string, rules: Rules): SignalReport;
  /** These run in an engine of their own, which has been given the user's scripts. */
  prepareScan(pipelines: readonly string[], interval: number): Needs;
  scan(batch: readonly Packed[]): Promise<Outcome<Scanned>[]>;
  research(source: string, symbols: readonly string[], host: MessagePort): Promise<ResearchReport>;

  catalogue(): Descriptor[];
  /** Takes packed bars in place of the old. Nothing is computed until the next `apply`. */
  load(packed: Packed): Promise<BarFacts>;
  /** Takes packed bars that come before its own. It then lacks all that `load` leaves it without. */
  prepend(packed: Blob): Promise<BarFacts>;
  /** The other symbols that have been asked for in vain. */
  wantedSymbols(): string[];
  /** Takes its packed bars, or the reason why there are none. */
  loadSymbol(symbol: string, packed: Packed | string): Promise<void>;
  /** Takes the history of higher timeframes: its own, or that of another symbol. */
  loadEarlier(earlier: Earlier<Blob>, symbol?: string): Promise<void>;
  apply(plan: Plan): Report;
  /** Compiles a script and runs it over the bars, without putting it on the chart. */
  tryScript(id: string, source: string): Trial;
  /** These two need no bars, and run in an engine of their own. The script may call `others`. */
  check(source: string, others: Plan['scripts']): Verdict;
  costs(source: string, others: Plan['scripts']): Outcome<Cost[]>;
  /** These two measure on the loaded bars, in an engine of their own. */
  measureWindows(trial: WindowTrial): WindowResult;
  measureAverage(planned: PlannedInstance): AverageResult;
  /** Takes new, forming, late or corrected bars: its own, or those of another symbol. */
  upsert(bars: readonly LiveBar[], symbol?: string): BarFacts;
  /** The slice also says where these times lie. */
  slice(span: Span, times?: readonly number[]): Slice;
  placesOf(times: readonly number[]): number[];
  timesAt(places: readonly number[]): number[];
  measure(from: number, to: number): RangeFigures;
  values(instances: readonly string[], first: number, count: number): ValueRows;
}

/** A sign of life, with what is running, if anything is. */
export interface Heartbeat {
  readonly script?: string;
  readonly instance?: string;
}
