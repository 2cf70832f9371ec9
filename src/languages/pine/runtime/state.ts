import type { Shapes } from '../../../core/engine/shapes/store.ts';

/** Each variable that outlives a bar or a function has a slot, as has each history and each `ta.*` call. */
export interface Slots {
  readonly numbers: Float64Array;
  readonly references: unknown[];
}

/** What a tick does not undo. */
export interface Lasting extends Slots {
  /** The `varip` fields that ticks have set, by object and field. */
  readonly fields: Map<string, unknown>;
  objects: number;
}

/** All that a script remembers, as plain data. */
export interface State extends Slots {
  readonly shapes: Shapes;
  lasting: Lasting;
  /** How many random numbers it has had. */
  draws: number;
}
