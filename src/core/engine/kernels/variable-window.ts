import { grown } from '../../bars/bar-store.ts';
import type { AnyOperator } from './count-window.ts';
import { CHUNK, finite } from './kernel.ts';
import type { Program, ProgramContext } from './program.ts';
import type { Shape } from './shape.ts';

/**
 * A window whose length, the last input, changes from bar to bar. It is a Fenwick tree over all the
 * bars: `partials[b]` combines the lowest set bit of b + 1 bars, ending with b. A bar costs
 * O(log² length), and changes no earlier entry, so there is nothing to undo.
 */
export function variableWindow(
  { bars, columns, outputs }: ProgramContext,
  { identity, lift, combine, lower }: AnyOperator,
  { fields }: Shape,
  takesList: boolean,
): Program<void> {
  const buffers = outputs.map(({ buffer }) => buffer);
  const partials: unknown[] = [];
  /** How many bars without a gap end with each. */
  let unbroken: Float64Array = new Float64Array(0);

  function itemAt(bar: number): unknown {
    if (unbroken[bar] === 0) return identity;
    const input = takesList ? columns.slice(0, -1).map((column) => column[bar]) : columns[0][bar];
    return lift(input as never);
  }

  /** Bars `from` up to `to`, given the last of them and with the entries before it. */
  function between(from: number, to: number): unknown {
    let total = itemAt(to - 1);
    for (let end = to - 1; end > from;) {
      const size = end & -end;
      const fits = end - size >= from;
      total = combine(fits ? partials[end - 1] : itemAt(end - 1), total);
      end -= fits ? size : 1;
    }
    return total;
  }

  return {
    run(from, to) {
      if (unbroken.length < to) unbroken = grown(unbroken, from, bars.capacity);
      const [sources, lengths] = [columns.slice(0, -1), columns.at(-1)!];
      for (let bar = from; bar < to; bar++) {
        const isWhole = sources.every((column) => Number.isFinite(column[bar]));
        unbroken[bar] = isWhole ? (bar > 0 ? unbroken[bar - 1] : 0) + 1 : 0;
        const end = bar + 1;
        partials[bar] = between(end - (end & -end), end);
        const length = Math.floor(lengths[bar]);
        const hasValue = length >= 1 && length <= unbroken[bar];
        const result = hasValue ? lower(between(end - length, end), length) : undefined;
        for (let n = 0; n < buffers.length; n++) {
          const value = fields
            ? (result as Record<string, number> | undefined)?.[fields[n]]
            : result;
          buffers[n][bar % CHUNK] = finite(Number(value));
        }
      }
    },
    save(): void {},
    restore(): void {},
  };
}
