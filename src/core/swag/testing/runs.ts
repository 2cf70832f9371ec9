import fc from 'fast-check';
import type { TimeWindow } from '../time-window.ts';
import type { Window } from '../window.ts';

type Step<Target> = (window: Target) => void;

/** A different letter for each of many thousands of items. */
function letter(serial: number): string {
  return String.fromCodePoint(0x4e00 + (serial % 20_000));
}

/** Spells of growing, sliding, shrinking and emptying, as steps to take on any queue. */
export const queueRuns: fc.Arbitrary<Step<Window<string, string>>[]> = fc
  .array(
    fc.record({
      insertShare: fc.constantFrom(0, 30, 50, 70, 100),
      rolls: fc.array(fc.nat(99), { maxLength: 300, size: 'max' }),
      evictedShare: fc.constantFrom(0, 0, 0, 0.1, 0.5, 0.9, 1),
    }),
    { minLength: 1, maxLength: 10 },
  )
  .map((spells) => {
    const steps: Step<Window<string, string>>[] = [];
    for (const { insertShare, rolls, evictedShare } of spells) {
      for (const roll of rolls) {
        const value = letter(steps.length);
        steps.push((window) =>
          roll < insertShare || window.size === 0 ? window.insert(value) : window.evict(),
        );
      }
      steps.push((window) => window.evictMany(Math.ceil(window.size * evictedShare)));
    }
    return steps;
  });

type Timed = TimeWindow<string, string>;

/** Times are counted from the oldest, so that the window drifts and steps keep landing in it. */
function timedSteps(span: number): fc.Arbitrary<Step<Timed>> {
  const offset = fc.noBias(fc.integer({ min: -3, max: span }));
  const value = fc.noBias(fc.nat(19_999)).map(letter);
  const entry = fc.tuple(offset, value);
  const at = (window: Timed, n: number): number => (window.oldest ?? 0) + n;
  const insertAll = (entries: [number, string][]) => (window: Timed) =>
    window.insertAll(entries.map(([n, item]) => [at(window, n), item]));
  const burst = fc
    .tuple(offset, fc.array(value, { maxLength: 120, size: 'max' }))
    .map(([start, items]) => items.map((item, n): [number, string] => [start + n / 4, item]));
  const kinds: [weight: number, fc.Arbitrary<Step<Timed>>][] = [
    [
      12,
      entry.map(
        ([n, item]) =>
          (window) =>
            window.insert(at(window, n), item),
      ),
    ],
    [
      3,
      entry.map(
        ([n, item]) =>
          (window) =>
            window.set(at(window, n), item),
      ),
    ],
    [14, offset.map((n) => (window) => window.evict(at(window, n)))],
    [4, fc.constant((window) => window.evict(at(window, 0)))],
    [2, fc.nat(8).map((n) => (window) => window.evictUpTo(at(window, n)))],
    [1, offset.map((n) => (window) => window.evictUpTo(at(window, n)))],
    [2, fc.array(entry, { maxLength: span, size: 'max' }).map(insertAll)],
    [1, burst.map(insertAll)],
  ];
  return fc.oneof(...kinds.map(([weight, arbitrary]) => ({ weight, arbitrary })));
}

/** Steps of every kind on a time window, crowded or sparse, with one emptying among them. */
export const timedRuns: fc.Arbitrary<Step<Timed>[]> = fc.constantFrom(8, 60, 400).chain((span) => {
  const steps = fc.array(timedSteps(span), { maxLength: 150, size: 'max' });
  const empty: Step<Timed> = (window) => window.evictUpTo(Infinity);
  return fc.tuple(steps, steps).map(([before, after]) => [...before, empty, ...after]);
});
