/* The service worker. It keeps the app's own files, and leaves every other request alone. */

/** The build puts these before this file: the app's files, and a hash of them all. */
declare const FILES: readonly string[];
declare const RELEASE: string;

/** What is used here of a service worker's types, which cannot be loaded beside a page's. */
interface WorkerEvent extends Event {
  readonly request: Request;
  waitUntil(work: Promise<unknown>): void;
  respondWith(response: Promise<Response>): void;
}
declare const skipWaiting: () => Promise<void>;
declare const clients: { claim(): Promise<void> };
declare function addEventListener(type: string, listener: (event: WorkerEvent) => void): void;

const ROOT = new URL('.', location.href).href;
const PREFIX = `sash-studio ${ROOT} `;
const CACHE = PREFIX + RELEASE;

addEventListener('install', (event) => {
  // A hashed file can come from the browser's cache, but another may be stale there.
  const requests = FILES.map(
    (file) => new Request(file, { cache: isHashed(file) ? 'default' : 'reload' }),
  );
  event.waitUntil(
    caches
      .open(CACHE)
      .then((cache) => cache.addAll(requests))
      .then(() => skipWaiting()),
  );
});

addEventListener('activate', (event) =>
  event.waitUntil(dropOldReleases().then(() => clients.claim())),
);

addEventListener('fetch', (event) => {
  const [address] = event.request.url.split(/[?#]/);
  const file = address.slice(ROOT.length) || 'index.html';
  if (address.startsWith(ROOT) && (isHashed(file) || FILES.includes(file)))
    event.respondWith(answer(file));
});

function isHashed(file: string): boolean {
  return file.startsWith('assets/');
}

/** The one before this stays, as a tab that is still open may need its files. */
async function dropOldReleases(): Promise<void> {
  const older = (await caches.keys()).filter((name) => name.startsWith(PREFIX) && name !== CACHE);
  await Promise.all(older.slice(0, -1).map((name) => caches.delete(name)));
}

/** A file whose name does not change comes from the server if it can, so that a new release shows at once. */
async function answer(file: string): Promise<Response> {
  if (isHashed(file)) return (await caches.match(file)) ?? fetch(file);
  const fresh = await fetch(file).catch(() => undefined);
  const response = fresh?.ok
    ? fresh
    : ((await caches.match(file, { cacheName: CACHE })) ?? fresh ?? Response.error());
  if (response.type === 'error') return response;
  // Made anew, since a navigation takes no response that was redirected.
  const headers = new Headers({ 'Content-Type': response.headers.get('Content-Type') ?? '' });
  // A frame with the sandbox attribute is never served from here, so this takes the attribute's place.
  if (file === 'sandbox.html') headers.set('Content-Security-Policy', 'sandbox allow-scripts');
  for (const name of ['Content-Security-Policy', 'X-Frame-Options'])
    if (response.headers.has(name)) headers.append(name, response.headers.get(name)!);
  return new Response(response.body, { status: response.status, headers });
}

// oxlint-disable-next-line require-module-specifiers -- As a module, its declarations stay its own.
export {};
