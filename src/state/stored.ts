import type * as z from 'zod';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { parse } from '../core/engine/definition/schemas.ts';
import { messageOf } from '../core/errors.ts';
import { download } from './download.ts';
import { dismiss, type Notice, notify } from './notices.ts';
import { merge } from './merge.ts';

export const PREFIX = 'sash-studio.';
const ASIDE = '.unreadable.';

export type Stored<State> = UseBoundStore<StoreApi<State>> & {
  /** Leaves its document, and takes up the one under another name, or starts that as `initial`. */
  readonly open: (name: string, initial?: State) => void;
  /** The documents that only this tab holds, since they could not be stored, by name. */
  readonly unsaved: () => Map<string, State>;
  /** Deletes a document that is not open, and returns what brings it back. */
  readonly remove: (name: string) => () => void;
};

/** For a document of which each tab has some part to itself. */
export interface Sharing<State> {
  /** Another tab's document, with that part as in this tab's. */
  readonly keepOwn: (theirs: State, ours: State) => State;
  /** The stored document of this name, as this tab is to open it. */
  readonly onLoad: (name: string, stored: State) => State;
  readonly onSave: (name: string, saved: State) => void;
  readonly onAdopt: (before: State, after: State) => void;
}

/** A document as a tab had it when it took up another. */
interface Left<State> {
  /** What was stored then. */
  readonly base: State;
  readonly state: State;
  readonly isSaved: boolean;
}

/** The names of what is stored. There are none where the browser allows no storage. */
export function storedNames(): string[] {
  try {
    return Object.keys(localStorage).flatMap((key) =>
      key.startsWith(PREFIX) ? [key.slice(PREFIX.length)] : [],
    );
  } catch {
    return [];
  }
}

/** The documents that could not be read. */
export function keptAside(): string[] {
  return storedNames().filter((name) => name.includes(ASIDE));
}

export function downloadStored(name: string): void {
  download(`${PREFIX}${name}.json`, localStorage.getItem(PREFIX + name) ?? '');
}

function causeOf(error: unknown): string {
  return error instanceof DOMException && error.name === 'QuotaExceededError'
    ? 'There is no room: a browser keeps about 5 MB of workspaces and settings. Make it smaller, or delete a workspace.'
    : `${messageOf(error)} Check the browser's site settings.`;
}

/**
 * A store that is written to localStorage on every change, so a reload or a crash loses nothing.
 * It merges what other tabs write, so that no tab overwrites another's work.
 */
export function storedState<State extends object>(
  firstName: string,
  schema: z.ZodType<State>,
  fresh: () => State,
  { keepOwn = (theirs): State => theirs, onLoad, onSave, onAdopt }: Partial<Sharing<State>> = {},
): Stored<State> {
  const subject = firstName.split('.')[0];
  const decode = (text: string): State => parse(schema, JSON.parse(text), '');
  const offer = (text: string): void => download(`sash-studio-${subject}.json`, text);
  let key = PREFIX + firstName;
  /** What was stored when this tab last read or wrote it. */
  let known: { readonly text: string | null; readonly state: State };
  let isWritable = true;
  /** What the user was told, while the open document cannot be saved. */
  let failure: Notice | undefined;
  const left = new Map<string, Left<State>>();

  function load(initial: () => State): State {
    let text: string | null = null;
    isWritable = true;
    try {
      text = localStorage.getItem(key);
      known = { text, state: text === null ? initial() : decode(text) };
    } catch (error) {
      if (text !== null) setAside(text, error);
      known = { text: null, state: initial() };
    }
    if (onLoad) known = { ...known, state: onLoad(key.slice(PREFIX.length), known.state) };
    return known.state;
  }

  function setAside(text: string, error: unknown): void {
    try {
      localStorage.setItem(key + ASIDE + Date.now(), text);
      localStorage.removeItem(key);
    } catch {
      // With no room for a copy, the original must stay where it is.
      isWritable = false;
    }
    notify({
      tone: 'error',
      title: `The saved ${subject} could not be read, and was kept aside`,
      lines: [messageOf(error)],
      actions: [{ label: 'Download it', run: () => offer(text) }],
    });
  }

  /** Takes in what another tab has written since. Returns whether there was anything. */
  function adopt(): boolean {
    const text = localStorage.getItem(key);
    if (text === null || text === known.text || !isWritable) return false;
    const [base, ours] = [known.state, store.getState()];
    try {
      known = { text, state: keepOwn(decode(text), base) };
    } catch {
      // A tab with a newer release wrote it. That tab's work must not be overwritten.
      isWritable = false;
      return false;
    }
    const merged = merge(base, ours, known.state);
    onAdopt?.(ours, merged);
    store.setState(merged, true);
    return true;
  }

  function save(): void {
    try {
      if (adopt()) return;
      if (!isWritable) throw new Error('One that this release cannot read is in its place.');
      const state = store.getState();
      const text = JSON.stringify(state);
      localStorage.setItem(key, text);
      known = { text, state };
      onSave?.(key.slice(PREFIX.length), state);
      if (failure) dismiss(failure);
      failure = undefined;
    } catch (error) {
      const state = store.getState();
      failure = {
        tone: 'error',
        title: `The ${subject} could not be saved`,
        lines: [causeOf(error), 'It stays in this tab, but a reload will lose what was not saved.'],
        actions: [{ label: 'Download it', run: () => offer(JSON.stringify(state)) }],
      };
      notify(failure);
    }
  }

  const store = create<State>(() => load(fresh));
  store.subscribe((state) => (state === known.state && !failure) || save());
  addEventListener('storage', (event) => event.key === key && adopt());

  const asItIs = (): Left<State> => ({
    base: known.state,
    state: store.getState(),
    isSaved: !failure,
  });

  /** What other tabs wrote while a document was left is adopted as it is taken up again. */
  function open(name: string, initial?: State): void {
    if (known.text === null && !failure) save();
    left.set(key, asItIs());
    key = PREFIX + name;
    const held = left.get(key);
    left.delete(key);
    failure = undefined;
    const stored = load(() => held?.state ?? initial ?? fresh());
    const isResumed = held && known.text !== null;
    if (isResumed) known = { ...known, state: keepOwn(stored, held.base) };
    const state = isResumed ? merge(held.base, held.state, known.state) : stored;
    if (held) onAdopt?.(held.state, state);
    store.setState(state, true);
    if (known.text === null) save();
  }

  function unsaved(): Map<string, State> {
    const all = new Map(left).set(key, asItIs());
    return new Map(
      [...all].flatMap(([at, { state, isSaved }]) =>
        isSaved ? [] : [[at.slice(PREFIX.length), state]],
      ),
    );
  }

  function remove(name: string): () => void {
    const at = PREFIX + name;
    const held = left.get(at);
    const text = storedNames().includes(name) ? localStorage.getItem(at) : null;
    left.delete(at);
    if (text !== null) localStorage.removeItem(at);
    if (failure) save();
    return () => {
      if (held) left.set(at, held);
      // Another tab that had it open may have stored it again.
      if (text !== null && localStorage.getItem(at) === null) localStorage.setItem(at, text);
    };
  }

  return Object.assign(store, { open, unsaved, remove });
}
