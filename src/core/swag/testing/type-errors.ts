/* Calls kept out of the test files, which `tsc` skips. It fails if a marked line compiles. */
import { algorithms, createTimeWindow, createWindow, operators, slidingWindow } from '../index.ts';

export const soeWithoutInverse: readonly (() => unknown)[] = [
  // @ts-expect-error A maximum cannot be inverted.
  () => createWindow('soe', operators.max),
  // @ts-expect-error Nor in a time window.
  () => createTimeWindow('soe', operators.max),
  // @ts-expect-error Nor in a sliding one.
  () => slidingWindow(3, operators.max, { algorithm: 'soe' }),
];

/** The check on `soe` must not spoil inference, nor refuse an id that is chosen at run time. */
export function compiling(): void {
  createWindow('soe', operators.mean).query().toFixed();
  slidingWindow(3, operators.sum, { algorithm: 'soe', initial: [1] })
    .feed(2)
    .toFixed();
  slidingWindow(3, operators.ohlcv)
    .feed({ open: 1, high: 1, low: 1, close: 1, volume: 1 })
    ?.close.toFixed();
  for (const { id } of algorithms.slice(2)) createWindow(id, operators.max);
  createWindow('soe', {
    identity: 0,
    lift: (text: string) => text.length,
    combine: (older, newer) => older + newer,
    invert: (total, part) => total - part,
    lower: (total) => total.toFixed(),
  }).insert('abc');
}
