import type { BarStore } from '../../bars/bar-store.ts';
import type { Bars } from '../../bars/bars.ts';
import type { Feed } from './feed.ts';

/**
 * Bars flow through the graph in chunks of this many, small enough to stay in the processor's
 * cache. Chunks start at multiples of it, so bar `b` is always at `b % CHUNK` of a buffer.
 */
export const CHUNK = 2048;

/**
 * A machine that reads its inputs one bar after another and writes one value per bar to each
 * output buffer. It is never shown a later bar, so it cannot look ahead.
 */
export interface Kernel {
  /** Computes bars `from` up to `to`, which lie in one chunk and follow those of the last call. */
  run(from: number, to: number): void;
  /** Remembers the present state. Exactly one bar, the forming one, is run before `restore`. */
  save(): void;
  /** Returns to the saved state, so that the forming bar can be run again. */
  restore(): void;
  /**
   * Prepares to compute `bar` afresh, and returns the bar to run from for that. What it writes
   * before `bar` is a warm-up that nobody reads.
   */
  rewind(bar: number): number;
}

/** Where a kernel writes one output. It may skip one that nothing reads. */
interface Outlet {
  readonly buffer: Float64Array;
  readonly isRead: boolean;
}

/** Functions that a loop calls, by the names that it calls them. */
export type Callbacks = Readonly<Record<string, (...args: never[]) => unknown>>;

/** A generated loop, and what it works on. */
export interface LoopSource {
  /**
   * Computes `count` bars, the first of which is bar `from`. It runs the feed's
   * statements for each place `i`, and writes to `output0` if `isRead0`, and so on.
   */
  readonly body: string;
  /** The kernel's `state` and `stack`. Objects would tie the compiled code to their layout. */
  readonly state?: Float64Array;
  readonly stack?: Float64Array | unknown[];
  readonly callbacks?: Callbacks;
}

/** Turns a kernel's source into its loop. */
export interface Compiler {
  compile(sockets: Sockets, source: LoopSource): Kernel['run'];
}

/** What the graph hands to a new kernel. */
export interface Sockets {
  readonly feed: Feed;
  readonly outputs: readonly Outlet[];
  readonly bars: BarStore;
  readonly barsOf: (symbol: string) => Bars;
  /** For a kernel that runs a graph of its own. */
  readonly compiler: Compiler;
  readonly progress: () => void;
  readonly compile: (source: LoopSource) => Kernel['run'];
}

/** A kernel with no state to roll back. */
export function stateless(run: Kernel['run']): Kernel {
  return { run, save() {}, restore() {}, rewind: (bar) => bar };
}

/** The value itself, or NaN for an infinity. It has no branch: ∞ − ∞ is NaN. */
export function finite(value: number): number {
  return value + (value - value);
}

/** Copies `count` values from one place to another. */
export function copy(
  source: Float64Array,
  from: number,
  target: Float64Array,
  to: number,
  count: number,
): void {
  // A tick is one bar, for which a subarray would cost more than the copy.
  if (count === 1) target[to] = source[from];
  else target.set(count === source.length ? source : source.subarray(from, from + count), to);
}
