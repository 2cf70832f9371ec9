/* A small window of letters, replayed from its first step so that stepping back is exact. */
import { type AlgorithmId, createWindow, type InvertibleOperator } from '../../core/swag/index.ts';
import { createFiba, type Diagram, inspect } from '../../core/swag/inspect.ts';

/** A late letter lands before the last few, and is written as a capital. Only FiBA takes one. */
export type Move = 'insert' | 'evict' | 'late';

export interface Scene {
  readonly diagram: Diagram;
  /** The window's letters, which are also its answer. */
  readonly answer: string;
  /** What the last move and the query after it cost. */
  readonly combines: number;
  readonly queryCombines: number;
}

const LATE_BY = 3;
/** The smallest B-tree, so that a dozen letters make three levels. */
const FIBA_ARITY = 2;

export function sceneAfter(algorithm: AlgorithmId, moves: readonly Move[]): Scene {
  let calls = 0;
  const letters: InvertibleOperator<string, string, string> = {
    identity: '',
    lift: (letter) => letter,
    combine: (older, newer) => (calls++, older + newer),
    invert: (total, oldest) => (calls++, total.slice(oldest.length)),
    lower: (word) => word,
  };
  const fifo = createWindow(algorithm, letters);
  const tree = algorithm === 'fiba' ? createFiba(letters, FIBA_ARITY) : undefined;
  const window = tree ?? fifo;
  let times: number[] = [];
  let inserted = 0;

  function make(move: Move): void {
    if (move === 'evict') {
      if (tree) tree.evict(times[0]);
      else fifo.evict();
      times = times.slice(1);
      return;
    }
    const letter = String.fromCodePoint((move === 'late' ? 65 : 97) + (inserted++ % 26));
    const place = move === 'late' ? Math.max(0, times.length - LATE_BY) : times.length;
    const time =
      place < times.length ? ((times[place - 1] ?? times[0] - 1) + times[place]) / 2 : inserted;
    times = times.toSpliced(place, 0, time);
    if (tree) tree.insert(time, letter);
    else fifo.insert(letter);
  }

  let last = { answer: '', combines: 0, queryCombines: 0 };
  for (const move of moves) {
    calls = 0;
    make(move);
    const combines = calls;
    // Some algorithms tidy themselves in a query, so one follows every move.
    last = { answer: window.query(), combines, queryCombines: calls - combines };
  }
  return { ...last, diagram: inspect(window) };
}
