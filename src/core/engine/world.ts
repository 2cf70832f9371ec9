import type { BarStore } from '../bars/bar-store.ts';
import type { Definition } from './definition/indicator.ts';

/** What an indicator can ask for by name. Each look-up throws an error that says what is missing. */
export interface World {
  readonly definitionOf: (id: string) => Definition;
  readonly barsOf: (symbol: string) => BarStore;
}

/** The name that `barsOf` takes for bars that are finer than the chart's: `SPY@5m`, or `@5m` for its own. */
export function finerName(symbol: string | undefined, interval: string): string {
  return `${symbol ?? ''}@${interval}`;
}

/** The symbol, which is empty for the chart's own, and the interval, if the name has one. */
export function parseFinerName(name: string): { symbol: string; interval?: string } {
  const [, symbol = name, interval] = /^(.*)@([1-9]\d*[smhdwM])$/.exec(name) ?? [];
  return { symbol, interval };
}
