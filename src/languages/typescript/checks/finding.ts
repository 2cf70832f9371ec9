import type { Problem } from '../compile.ts';

/** An error keeps a script from being saved; a warning and a note do not. */
export interface Finding extends Problem {
  readonly severity: 'error' | 'warning' | 'note';
}
