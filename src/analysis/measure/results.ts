/* What the Compare view asks for, and gets. */
import type { AlgorithmId } from '../../core/swag/index.ts';

export interface Curve {
  readonly x: Float64Array;
  readonly y: Float64Array;
}

/** Some of the items arrive after `distance` newer ones have. */
export interface Disorder {
  readonly share: number;
  readonly distance: number;
}

/** One algorithm on one job. */
export interface WindowTrial {
  readonly algorithm: AlgorithmId;
  readonly subject: { readonly kind: 'operator' | 'indicator'; readonly id: string };
  readonly sizes: readonly number[];
  /** The window size for all that is not plotted against size. */
  readonly focus: number;
  readonly disorder: Disorder;
}

/** A round is one insert, one evict and one query. */
export interface WindowResult {
  /** Why it ran on another algorithm, or with empty curves, why it could not run. */
  readonly note?: string;
  /** Millions of rounds a second, by window size. */
  readonly throughput: Curve;
  /** Combines in each round, in turn; and by percentile. */
  readonly operations: Curve;
  readonly percentiles: Curve;
  /** Mean combines in a round, by how late every item is. */
  readonly disorder: Curve;
  /** By window size. */
  readonly partials: Curve;
  /** Relative error by round, around one bad print. */
  readonly error: Curve;
}

export const PERCENTILES = [50, 75, 90, 99, 99.9, 100];

export interface Measures {
  /** Bars behind a steady ramp. */
  readonly lag: number;
  /** Its bar-to-bar changes of slope, as a percentage of those of the price. */
  readonly roughness: number;
  /** How far it passes a step, as a percentage of the step. */
  readonly overshoot: number;
  /** Crossings of the close in 100 bars. */
  readonly crossings: number;
  /** Nanoseconds a bar. */
  readonly cost: number;
}

export interface AverageResult {
  /** Its first output and the close, over the last bars, by time. */
  readonly line: Curve;
  readonly price: Curve;
  /** By bars since a step of 1, or a spike of 1. */
  readonly step: Curve;
  readonly impulse: Curve;
  /** The share of a wave that gets through, by its period in bars. */
  readonly frequency: Curve;
  readonly measures: Measures;
}

export function curveOf(xs: Iterable<number>, yAt: (x: number, index: number) => number): Curve {
  const x = Float64Array.from(xs);
  return { x, y: x.map(yAt) };
}

export function range(count: number): number[] {
  return Array.from({ length: count }, (_, index) => index);
}
