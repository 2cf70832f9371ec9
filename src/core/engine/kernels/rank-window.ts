import { CHUNK, finite, type Kernel, type KernelContext, stateless } from './kernel.ts';
import { OrderTree, type Ranks } from './order-tree.ts';

/** Reads one number from a sorted window, whose newest value is `current`. */
export type RankReader = (window: Ranks, current: number) => number;

/** Keeps the window sorted. A revised bar simply takes its own slot again. */
export function rankWindowKernel(context: KernelContext, length: number, read: RankReader): Kernel {
  const [input] = context.feed.takeBuffers();
  const [{ buffer: output }] = context.outputs;
  const tree = new OrderTree(length);
  return {
    ...stateless((from, to) => {
      for (let bar = from; bar < to; bar++) {
        const value = input[bar % CHUNK];
        tree.set(bar % length, value);
        output[bar % CHUNK] = tree.size === length ? finite(read(tree, value)) : NaN;
      }
    }),
    rewind(bar) {
      tree.clear();
      return Math.max(0, bar - length + 1);
    },
  };
}
