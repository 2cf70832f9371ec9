import { CHUNK, finite, type Kernel, type KernelContext } from './kernel.ts';

/** Reduces a whole window of each input, given oldest first, to one number. */
export type Scan = (...windows: Float64Array[]) => number;

/**
 * Shows `scan` every whole window: for fixed-weight filters and the like, which no associative
 * operator can express and which cost O(length) a bar by nature.
 */
export function scanWindowKernel(context: KernelContext, length: number, scan: Scan): Kernel {
  const inputs = context.feed.takeBuffers();
  const [{ buffer: output }] = context.outputs;
  // Each value is written twice, a length apart, so that every window is in one piece.
  const rings = inputs.map(() => new Float64Array(2 * length));
  const windows = inputs.map(() => new Float64Array(length));
  const views = inputs.map((): Float64Array[] => []);
  let unbroken = 0;
  let saved = 0;

  return {
    run(from, to) {
      for (let bar = from; bar < to; bar++) {
        const slot = bar % length;
        unbroken++;
        for (let n = 0; n < inputs.length; n++) {
          const value = inputs[n][bar % CHUNK];
          rings[n][slot] = rings[n][slot + length] = value;
          if (!Number.isFinite(value)) unbroken = 0;
        }
        if (unbroken < length) {
          output[bar % CHUNK] = NaN;
        } else {
          // The callback gets a copy, which it may sort or spoil.
          for (let n = 0; n < inputs.length; n++)
            windows[n].set((views[n][slot] ??= rings[n].subarray(slot + 1, slot + 1 + length)));
          output[bar % CHUNK] = finite(inputs.length === 1 ? scan(windows[0]) : scan(...windows));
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
