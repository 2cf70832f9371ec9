import type { Problem } from '../compile.ts';

/** An error fails the checks; a warning and a note do not. None keeps a script from being saved. */
export interface Finding extends Problem {
  readonly severity: 'error' | 'warning' | 'note';
  /** If it says that some outputs are empty, their names. A value in one of them on other bars withdraws it. */
  readonly empty?: readonly string[];
}
