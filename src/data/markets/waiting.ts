/** Resolves after some time, or rejects as soon as the signal aborts. */
export function sleep(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const timer = setTimeout(
      () => (signal.removeEventListener('abort', stop), resolve()),
      milliseconds,
    );
    const stop = (): void => (clearTimeout(timer), reject(signal.reason as Error));
    signal.addEventListener('abort', stop, { once: true });
  });
}

/** Work that several callers wait for. It is cancelled only when all of them have given up. */
export class Shared<Result> {
  readonly #running = new Map<
    string,
    { result: Promise<Result>; cancel: AbortController; callers: number }
  >();

  run(
    key: string,
    caller: AbortSignal,
    work: (signal: AbortSignal) => Promise<Result>,
  ): Promise<Result> {
    // Node warns of a leak when more than ten listen to one signal.
    const signal = AbortSignal.any([caller]);
    return new Promise((resolve, reject) => {
      signal.throwIfAborted();
      const known = this.#running.get(key);
      const cancel = known?.cancel ?? new AbortController();
      const job = known ?? { cancel, callers: 0, result: work(cancel.signal) };
      const forget = (): unknown => this.#running.get(key) === job && this.#running.delete(key);
      function leave(): void {
        reject(signal.reason as Error);
        if (--job.callers > 0) return;
        forget();
        cancel.abort(signal.reason);
      }
      this.#running.set(key, job);
      job.callers++;
      signal.addEventListener('abort', leave, { once: true });
      job.result
        .finally(() => (forget(), signal.removeEventListener('abort', leave)))
        .then(resolve, reject);
    });
  }
}
