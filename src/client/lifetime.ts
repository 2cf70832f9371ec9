/* Whatever a chart opens is tied to an abort signal, so that ending one thing ends all that it began. */
import { Cancelled } from '../state/tasks.ts';

/** A lifetime that ends with another at the latest, and leaves nothing behind in it if it ends first. */
export function lifetimeWithin(outer: AbortSignal): AbortController {
  const lifetime = new AbortController();
  const end = (): void => lifetime.abort(new Cancelled());
  if (outer.aborted) end();
  else outer.addEventListener('abort', end, { signal: lifetime.signal });
  return lifetime;
}

export function subscribeUntil<State>(
  signal: AbortSignal,
  store: { subscribe(listener: (state: State, before: State) => void): () => void },
  listener: (state: State, before: State) => void,
): void {
  if (!signal.aborted) signal.addEventListener('abort', store.subscribe(listener), { once: true });
}
