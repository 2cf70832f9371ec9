import { CHUNK } from './kernel.ts';

/**
 * A kernel's states at the starts of some chunks: the latest two, and one in each doubling of the
 * distance from the end. A million bars keep about ten, and a corrected bar is reached in at most
 * three times the work that follows it anyway.
 */
export class Checkpoints<State> {
  #kept: { readonly bar: number; readonly state: State }[] = [];

  /** Called before `bar` of `length` bars is run. `take` is called only for a state that will be kept. */
  offer(bar: number, length: number, take: () => State): void {
    if (bar % CHUNK !== 0 || bar <= (this.#kept.at(-1)?.bar ?? 0) || !isWanted(bar, length)) return;
    this.#kept = this.#kept.filter((checkpoint) => isWanted(checkpoint.bar, length));
    this.#kept.push({ bar, state: take() });
  }

  /** Forgets those after `bar`, and gives the latest that is left. */
  rewind(bar: number): { readonly bar: number; readonly state: State } | undefined {
    this.#kept = this.#kept.filter((checkpoint) => checkpoint.bar <= bar);
    return this.#kept.at(-1);
  }
}

/** More bars never make a chunk wanted again, so none is missed later. */
function isWanted(bar: number, length: number): boolean {
  const chunk = bar / CHUNK;
  const distance = Math.floor((length - 1) / CHUNK) - chunk;
  return distance < 2 || chunk % 2 ** Math.floor(Math.log2(distance)) === 0;
}
