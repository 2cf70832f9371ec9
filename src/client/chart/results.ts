import { create } from 'zustand';
import type { Calendar } from '../../core/bars/calendar.ts';
import type { DataSource } from '../../data/data-source.ts';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import type { BarFacts, Report } from '../../host/protocol.ts';

/** The bars that the engine holds. */
export interface LoadedBars {
  readonly source: DataSource;
  readonly facts: BarFacts;
  readonly calendar: Calendar;
  /** Present if its data has bars outside the regular hours. */
  readonly extended?: { readonly regular: Calendar; readonly isShown: boolean };
  /** Milliseconds between the source's own bars, before any resampling. */
  readonly step: number;
  /** Differs between any two sets of bars, and stays the same as one set grows. */
  readonly epoch: string;
  /** How many bars have been put before those that it opened with. */
  readonly prepended: number;
  readonly openedAt: number;
}

export interface Results {
  /** The built-ins and the working scripts, by id and by alias. */
  readonly descriptors: ReadonlyMap<string, Descriptor>;
  readonly market: LoadedBars | undefined;
  readonly instances: Report['instances'];
  /** How many bars they need before the first that is looked at. */
  readonly warmUp: number;
  /** Goes up whenever a slice taken earlier may be out of date. */
  readonly revision: number;
}

/** What the engine has said about the workspace. */
export const useResults = create<Results>(() => ({
  descriptors: new Map(),
  market: undefined,
  instances: {},
  warmUp: 0,
  revision: 0,
}));

export function publish(changes: Partial<Results>): void {
  useResults.setState(({ revision }) => ({ ...changes, revision: revision + 1 }));
}
