/* The library: `import { … } from 'sash-studio'`. Whatever it exports must work in every later release. */
import { definitionOf } from '../indicators/catalogue.ts';
import { BarStore } from './bars/bar-store.ts';
import { type Bar, type Bars, checkBars } from './bars/bars.ts';
import type { Definition } from './engine/definition/indicator.ts';
import type { Parameters } from './engine/definition/parameters.ts';
import { evaluateOnce } from './engine/evaluate.ts';
import { LiveEngine, type LiveIndicator } from './engine/live-engine.ts';

export { catalogue } from '../indicators/catalogue.ts';
export { readBars } from './data/read-bars.ts';
export * from './script/api.ts';
export type { Bar, Bars, LiveIndicator };

/** Computes an indicator over some bars: one array for each output, which the caller owns. */
export function evaluate<Output extends string = string>(
  bars: Bars,
  indicator: string | Definition<Output>,
  parameters: Parameters = {},
): Record<Output, Float64Array> {
  checkBars(bars);
  return evaluateOnce(bars, definitionOf(indicator), parameters);
}

/** Keeps indicators up to date over bars that change. */
export interface Engine {
  add<Output extends string = string>(
    indicator: string | Definition<Output>,
    parameters?: Parameters,
  ): LiveIndicator<Output>;
  /** Takes a new, forming, late or corrected bar. Its time says which it is. */
  upsert(bar: Bar): void;
}

/** Starts an engine on a copy of the bars. */
export function createEngine(bars: Bars): Engine {
  checkBars(bars);
  const engine = new LiveEngine(BarStore.copyOf(bars));
  return {
    add: (indicator, parameters = {}) => engine.add(definitionOf(indicator), parameters),
    upsert: (bar) => engine.upsert(bar),
  };
}
