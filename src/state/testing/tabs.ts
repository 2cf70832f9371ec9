import { vi } from 'vitest';

/** A stand-in for a browser's storage, which holds so many characters. */
function storageOf(room: number): Record<string, string> {
  const items: Record<string, string> = {};
  const methods = {
    getItem: (key: string): string | null => items[key] ?? null,
    removeItem: (key: string): boolean => delete items[key],
    setItem(key: string, text: string): void {
      if (Object.values({ ...items, [key]: text }).join('').length > room)
        throw new DOMException('Exceeded the quota.', 'QuotaExceededError');
      items[key] = text;
    },
  };
  return Object.setPrototypeOf(items, methods) as typeof items;
}

/**
 * Makes a browser with empty storage. Modules that are imported after `vi.resetModules` are a new tab in it.
 * Its tabs hear of each other's writes only when the returned function is called.
 */
export function stubBrowser(room: number = Infinity): () => void {
  const listeners: ((event: { key: string }) => void)[] = [];
  const storage = storageOf(room);
  vi.stubGlobal('localStorage', storage);
  vi.stubGlobal('sessionStorage', storageOf(Infinity));
  vi.stubGlobal('addEventListener', (_type: string, listener: (typeof listeners)[number]) =>
    listeners.push(listener),
  );
  return () => {
    for (const key of Object.keys(storage)) for (const listener of listeners) listener({ key });
  };
}
