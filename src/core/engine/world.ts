import type { BarStore } from '../bars/bar-store.ts';
import type { Definition } from './definition/indicator.ts';

/** What an indicator can ask for by name. Each look-up throws an error that says what is missing. */
export interface World {
  readonly definitionOf: (id: string) => Definition;
  readonly barsOf: (symbol: string) => BarStore;
}
