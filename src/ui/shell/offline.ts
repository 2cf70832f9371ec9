/** Fetching all of the app can wait until the first chart is up. */
const DELAY_MILLISECONDS = 3000;

/** Has the browser keep the app's files. Where it will not, the app still works online. */
export function keepForOffline(): void {
  if (import.meta.env.PROD && 'serviceWorker' in navigator)
    setTimeout(
      () => void navigator.serviceWorker.register('offline.js').catch(() => {}),
      DELAY_MILLISECONDS,
    );
}
