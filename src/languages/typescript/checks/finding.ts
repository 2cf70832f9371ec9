import type { Problem } from '../compile.ts';

/** An error fails the checks; a warning and a note do not. None keeps a script from being saved. */
export interface Finding extends Problem {
  readonly severity: 'error' | 'warning' | 'note';
  /** If it says that some outputs are empty, their names. A value in one of them on other bars withdraws it. */
  readonly empty?: readonly string[];
}

/** What is said of every script that draws shapes. */
export const HINDSIGHT: Finding = {
  severity: 'note',
  message:
    'Its shapes can be added, moved or removed on past bars, so they may not have looked like this at the time.',
};
