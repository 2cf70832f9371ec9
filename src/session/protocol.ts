/* What the page and the sandboxed engine say to each other. */
import type { Bar, Bars } from '../bars/bars.ts';
import type { Descriptor } from '../engine/definition/descriptor.ts';
import type { Layout } from '../engine/definition/layout.ts';
import type { Parameters } from '../engine/definition/parameters.ts';
import type { Problem } from '../script/compile.ts';

export type { Problem };

/** What to compute. A source parameter names another instance's output as `<instance>.<output>`. */
export interface Plan {
  /** The text of each script, by its id. */
  readonly scripts: Readonly<Record<string, string>>;
  readonly instances: Readonly<Record<string, PlannedInstance>>;
}

export interface PlannedInstance {
  readonly indicator: string;
  readonly parameters: Parameters;
}

export type Outcome<Value> = { readonly value: Value } | { readonly problem: Problem };

/** What came of a plan. */
export interface Report {
  readonly scripts: Readonly<Record<string, Outcome<Descriptor>>>;
  readonly instances: Readonly<Record<string, Outcome<InstanceReport>>>;
}

export interface InstanceReport {
  readonly layout: Layout;
  readonly readsVolume: boolean;
}

/** What the chart needs to know of the bars as a whole. */
export interface BarFacts {
  readonly count: number;
  /** Milliseconds between bars. */
  readonly interval: number;
  /** The decimals that its prices are written with. */
  readonly decimals: number;
  readonly hasVolume: boolean;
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
  /** By instance, then by output. */
  readonly traces: Readonly<Record<string, Readonly<Record<string, Trace>>>>;
}

export interface EngineApi {
  catalogue(): Descriptor[];
  /** Takes packed bars in place of the old. Nothing is computed until the next `apply`. */
  load(packed: Blob): Promise<BarFacts>;
  apply(plan: Plan): Report;
  /** Compiles a script and runs it over the bars, without putting it on the chart. */
  tryScript(source: string): Outcome<Descriptor>;
  upsert(bar: Bar): BarFacts;
  slice(span: Span): Slice;
}

/** A sign of life, with the id of the script that is running, or `''` if none is. */
export type Heartbeat = string;
