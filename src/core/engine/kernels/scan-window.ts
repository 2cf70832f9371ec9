import { CHUNK, finite, type Kernel, type KernelContext } from './kernel.ts';

/** Reduces a whole window, given oldest first, to one number. */
export type Scan = (window: Float64Array) => number;

/**
 * Shows `scan` every whole window: for fixed-weight filters and the like, which no associative
 * operator can express and which cost O(length) a bar by nature.
 */
export function scanWindowKernel(context: KernelContext, length: number, scan: Scan): Kernel {
  const [input] = context.feed.takeBuffers();
  const [{ buffer: output }] = context.outputs;
  // Each value is written twice, a length apart, so that every window is in one piece.
  const ring = new Float64Array(2 * length);
  const window = new Float64Array(length);
  const views: Float64Array[] = [];
  let unbroken = 0;
  let saved = 0;

  return {
    run(from, to) {
      for (let bar = from; bar < to; bar++) {
        const value = input[bar % CHUNK];
        const slot = bar % length;
        ring[slot] = ring[slot + length] = value;
        unbroken = Number.isFinite(value) ? unbroken + 1 : 0;
        if (unbroken < length) {
          output[bar % CHUNK] = NaN;
        } else {
          // The callback gets a copy, which it may sort or spoil.
          window.set((views[slot] ??= ring.subarray(slot + 1, slot + 1 + length)));
          output[bar % CHUNK] = finite(scan(window));
        }
      }
    },
    save() {
      saved = unbroken;
    },
    restore() {
      unbroken = saved;
    },
    rewind(bar) {
      unbroken = 0;
      return Math.max(0, bar - length + 1);
    },
  };
}
