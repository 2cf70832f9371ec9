import type { BarSource } from '../sources/bar-source.ts';
import type { ChartState } from './chart-state.ts';
import type { Engine } from './engine-connection.ts';

/** What the parts that feed one set of bars have to work with. */
export interface FeedContext {
  readonly chart: ChartState;
  /** Aborts when the chart has other bars, or is closed. */
  readonly signal: AbortSignal;
  /** Runs a step on the engine in its turn, unless those bars are gone by then. */
  readonly inTurn: (step: (engine: Engine) => unknown) => Promise<void>;
  /** Within a step: applies the chart's plan afresh. */
  readonly recompute: (engine: Engine) => Promise<void>;
  /** Passes a source's changes on until the signal aborts: the chart's own, or those of another symbol. */
  readonly follow: (source: BarSource, signal: AbortSignal, symbol?: string) => void;
}
