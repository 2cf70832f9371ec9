import type * as z from 'zod';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { parse } from '../engine/definition/schemas.ts';
import { messageOf } from '../errors.ts';
import { download } from '../ui/download.ts';
import { notify } from '../ui/notices.ts';
import { merge } from './merge.ts';

export const PREFIX = 'sash-studio.';
const ASIDE = '.unreadable.';

export type Stored<State> = UseBoundStore<StoreApi<State>> & {
  /** Leaves its document, and takes up the one under another name, or starts that as `initial`. */
  readonly open: (name: string, initial?: State) => void;
};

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

/**
 * A store that is written to localStorage on every change, so a reload or a crash loses nothing.
 * It merges what other tabs write, so that no tab overwrites another's work, and tells `onAdopt`.
 */
export function storedState<State extends object>(
  firstName: string,
  schema: z.ZodType<State>,
  fresh: () => State,
  onAdopt?: (before: State, after: State) => void,
): Stored<State> {
  const subject = firstName.split('.')[0];
  const decode = (text: string): State => parse(schema, JSON.parse(text), '');
  let key = PREFIX + firstName;
  /** What was stored when this tab last read or wrote it. */
  let known: { readonly text: string | null; readonly state: State };
  let isWritable = true;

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
      actions: [{ label: 'Download it', run: () => download(`sash-studio-${subject}.json`, text) }],
    });
  }

  /** Takes in what another tab has written since. Returns whether there was anything. */
  function adopt(): boolean {
    const text = localStorage.getItem(key);
    if (text === null || text === known.text || !isWritable) return false;
    const [base, ours] = [known.state, store.getState()];
    try {
      known = { text, state: decode(text) };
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
    } catch (error) {
      notify({
        tone: 'error',
        title: `The ${subject} could not be saved`,
        lines: [
          "Changes will be lost on a reload. Check the browser's free space and site settings.",
          messageOf(error),
        ],
      });
    }
  }

  const store = create<State>(() => load(fresh));
  store.subscribe((state) => state === known.state || save());
  addEventListener('storage', (event) => event.key === key && adopt());

  function open(name: string, initial?: State): void {
    if (known.text === null) save();
    key = PREFIX + name;
    store.setState(
      load(() => initial ?? fresh()),
      true,
    );
    if (known.text === null) save();
  }

  return Object.assign(store, { open });
}
