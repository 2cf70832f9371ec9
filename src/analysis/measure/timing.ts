const WARM_UP_MILLISECONDS = 25;
const BATCH_MILLISECONDS = 8;
const BATCHES = 5;

/**
 * Nanoseconds for one unit of work. `work` does at least `count` units and returns how many. A
 * browser's clock is coarse, so this times whole batches, after a warm-up, and takes their median.
 */
export function nanosecondsFor(work: (count: number) => number, onProgress: () => void): number {
  let count = 1;
  function batch(milliseconds: number): number {
    const start = performance.now();
    let [done, elapsed] = [0, 0];
    while (elapsed < milliseconds) {
      done += work(count);
      const now = performance.now() - start;
      // The clock is read seldom enough that reading it costs nothing.
      if (now - elapsed < 0.5) count = Math.min(2 * count, 2 ** 20);
      elapsed = now;
      onProgress();
    }
    return (elapsed * 1e6) / done;
  }
  batch(WARM_UP_MILLISECONDS);
  return Array.from({ length: BATCHES }, () => batch(BATCH_MILLISECONDS)).toSorted((a, b) => a - b)[
    BATCHES >> 1
  ];
}
