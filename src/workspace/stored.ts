import type * as z from 'zod';
import { create, type StoreApi, type UseBoundStore } from 'zustand';
import { parse } from '../engine/definition/schemas.ts';
import { messageOf } from '../errors.ts';
import { download } from '../ui/download.ts';
import { notify } from '../ui/notices.ts';

/**
 * A store that is written to localStorage on every change, so a reload or a crash loses nothing.
 * It follows changes made in other tabs, so that no tab overwrites another's work.
 */
export function storedState<State extends object>(
  name: string,
  schema: z.ZodType<State>,
  fresh: () => State,
): UseBoundStore<StoreApi<State>> {
  const key = `sash-studio.${name}`;
  const decode = (text: string): State => parse(schema, JSON.parse(text), '');
  let isWritable = true;

  function load(): State {
    let text: string | null = null;
    try {
      text = localStorage.getItem(key);
      return text === null ? fresh() : decode(text);
    } catch (error) {
      if (text !== null) setAside(text, error);
      return fresh();
    }
  }

  function setAside(text: string, error: unknown): void {
    try {
      localStorage.setItem(`${key}.unreadable.${Date.now()}`, text);
      localStorage.removeItem(key);
    } catch {
      // With no room for a copy, the original must stay where it is.
      isWritable = false;
    }
    notify({
      tone: 'error',
      title: `The saved ${name} could not be read, and was kept aside`,
      lines: [messageOf(error)],
      actions: [{ label: 'Download it', run: () => download(`sash-studio-${name}.json`, text) }],
    });
  }

  const store = create<State>(load);
  let adopted: State | undefined;

  store.subscribe((state) => {
    if (state === adopted) return;
    try {
      if (!isWritable) throw new Error('An unreadable one is in its place.');
      localStorage.setItem(key, JSON.stringify(state));
    } catch (error) {
      notify({
        tone: 'error',
        title: `The ${name} could not be saved`,
        lines: [
          "Changes will be lost on a reload. Check the browser's free space and site settings.",
          messageOf(error),
        ],
      });
    }
  });

  addEventListener('storage', (event) => {
    if (event.key !== key || event.newValue === null) return;
    try {
      adopted = decode(event.newValue);
      store.setState(adopted, true);
    } catch {
      // A tab with a newer release wrote it. That tab's work must not be overwritten.
      isWritable = false;
    }
  });

  return store;
}
