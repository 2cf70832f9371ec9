/* What the parts of a pipeline stand for while it is translated. */
import type { Layout } from '../../core/engine/definition/layout.ts';
import { PipelineError } from './pipeline-error.ts';

export interface SeriesValue {
  readonly kind: 'series';
  readonly code: string;
  /** The code of the bars that it comes from: the chart's, or another symbol's. */
  readonly bars: string;
  /** Whether it belongs over the candles. */
  readonly isPrice: boolean;
  /** Whether it is a price field itself, so that an indicator can read the real highs and lows. */
  readonly isField?: boolean;
  /** Whether it is an output that has a value only where something happened. */
  readonly isSignal?: boolean;
  /** If it is an indicator's first output: the constant that holds them all, and how each is drawn. */
  readonly outputs?: { readonly code: string; readonly plots: Layout['outputs'] };
}

export type Value =
  | SeriesValue
  | { readonly kind: 'constant'; readonly value: number | string | boolean }
  | { readonly kind: 'list'; readonly items: readonly SeriesValue[] };

/** A number becomes a series with that value on every bar. */
export function asSeries(value: Value, at: number): SeriesValue {
  if (value.kind === 'series') return value;
  if (value.kind === 'list')
    throw new PipelineError(
      'This is a list. Make one series of it with -> combine_lists() or -> median().',
      at,
    );
  if (typeof value.value !== 'number')
    throw new PipelineError(
      `Expected a series or a number, not ${JSON.stringify(value.value)}.`,
      at,
    );
  return { kind: 'series', code: `constant(${value.value})`, bars: 'bars', isPrice: false };
}

/** Applies a change to a series, or to each series of a list. */
export function eachSeries(
  value: Value,
  at: number,
  change: (series: SeriesValue) => SeriesValue,
): Value {
  return value.kind === 'list'
    ? { kind: 'list', items: value.items.map(change) }
    : change(asSeries(value, at));
}
