import type { Writable } from 'node:stream';

/** Results go to standard output; notes and errors go to standard error. */
export interface Terminal {
  readonly stdout: Writable;
  readonly stderr: Writable;
  /** The module that more threads can be started from. */
  readonly entry?: URL;
}
