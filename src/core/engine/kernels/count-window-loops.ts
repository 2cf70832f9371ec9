/* The two loops of count-window.ts. They combine the same things in the same order. */
import type { KernelInputs } from './inputs.ts';
import { eachLane, pack, type Shape, unpack } from './shape.ts';

/** Places in the kernel's state. */
const LENGTH = 0;
/** The first bar whose window has no gap in it. */
export const WHOLE_FROM = 1;
/** The bar that last caused a flip. Revising that bar must not flip again. */
export const FLIPPED_AT = 2;

type Lanes = (lane: number) => string;

const [back, front, item, answer] = ['back', 'front', 'item', 'answer'].map(
  (name): Lanes =>
    (lane) =>
      `${name}${lane}`,
);

const lifted = ({ inputs }: KernelInputs): string =>
  `lift(${inputs.length === 1 ? inputs[0] : `[${inputs.join()}]`})`;

/** Code that writes what a window's total lowers to. */
function written(result: Shape, total: string): string {
  return `
    ${eachLane(result, (n) => `let answer${n}`)}
    ${unpack(result, `lower(${total}, length)`, answer)}
    ${eachLane(result, (n) => `if (isRead${n}) output${n}[i] = finite(+answer${n})`)}`;
}

/** Takes any bars, one slot after another. */
export function slotLoop(feed: KernelInputs, partial: Shape, result: Shape): string {
  const each = (statement: Lanes): string => eachLane(partial, statement);
  const stackAt =
    (slot: string): Lanes =>
    (lane) =>
      `stack[((${slot}) * ${partial.initial.length} + ${lane}) | 0]`;
  const combined = (older: Lanes, newer: Lanes): string =>
    `combine(${pack(partial, older)}, ${pack(partial, newer)})`;
  const blank = (place: string): string =>
    eachLane(result, (n) => `if (isRead${n}) output${n}[${place}] = NaN`);

  return `
    const length = state[${LENGTH}] | 0;
    ${each((n) => `const identity${n} = ${stackAt('length')(n)}`)}
    ${each((n) => `let back${n} = ${stackAt('length + 1')(n)}`)}
    for (let i = 0, slot = from % length; i < count; slot = slot < length ? slot : 0) {
      const bar = from + i;
      if (slot === 0) {
        if (state[${FLIPPED_AT}] !== bar) {
          state[${FLIPPED_AT}] = bar;
          ${each((n) => `let front${n} = identity${n}`)}
          for (let older = length - 1; older > 0; older = (older - 1) | 0) {
            ${unpack(partial, combined(stackAt('older'), front), front)}
            ${each((n) => `${stackAt('older')(n)} = front${n}`)}
          }
        }
        ${each((n) => `back${n} = identity${n}`)}
      }

      // The hot loop runs to the end of the block, or to a gap.
      const first = i, stop = Math.min(count, i + length - slot);
      for (; i < stop; i++, slot = (slot + 1) | 0) {
        ${feed.statements}
        if (!(${feed.complete})) break;
        ${each((n) => `let item${n}`)}
        ${unpack(partial, lifted(feed), item)}
        ${each((n) => `${stackAt('slot')(n)} = item${n}`)}
        ${unpack(partial, combined(back, item), back)}
        ${written(result, combined(stackAt('(slot + 1) | 0'), back))}
      }

      // Windows that reach back to a gap, or to before the first bar, have no value.
      for (let j = first, whole = Math.min(i, first + (state[${WHOLE_FROM}] | 0) - bar); j < whole; j++) {
        ${blank('j')}
      }
      if (i < stop) {
        state[${WHOLE_FROM}] = bar + (i - first) + length;
        ${each((n) => `${stackAt('slot')(n)} = identity${n}`)}
        ${blank('i')}
        i++, slot++;
      }
    }
    ${each((n) => `${stackAt('length + 1')(n)} = back${n}`)}`;
}

/** The arrays that `blockLoop` works in. Both go by a bar's place in the run. */
export const BLOCK_SCRATCH: readonly string[] = ['suffixes', 'items'];

/**
 * Takes whole blocks of plain numbers, and stops before the first that has a gap. It flips each
 * block while it is answering for it, from the other end, so the processor runs both at once.
 * With a fixed length, the steps of a block are written out.
 */
export function blockLoop(feed: KernelInputs, result: Shape, fixedLength?: number): string {
  // Each bar is visited twice, so whatever it takes to work out is done beforehand.
  const { isPlain } = feed;
  const [source, lift] = isPlain ? ['input0', 'lift'] : ['items', ''];
  const liftAll = `
    for (let i = 0; i < count; i++) {
      ${feed.statements}
      if (!(${feed.complete})) { count = i; break; }
      items[i] = ${lifted(feed)};
    }`;
  const visit = `
    const newest = ${source}[i], oldest = ${source}[older];
    ${isPlain ? 'if (!(newest - newest + (oldest - oldest) < 1)) break blocks;' : ''}
    back = +combine(back, ${lift}(newest));
    ${written(result, 'combine(suffixes[i], back)')}
    suffixes[(older + length) | 0] = front;
    front = +combine(${lift}(oldest), front);`;
  const looped = `
    for (let i = done, older = (done + length - 1) | 0; older >= done; i = (i + 1) | 0, older = (older - 1) | 0) {
      ${visit}
    }`;
  const writtenOut = Array.from(
    { length: fixedLength ?? 0 },
    (_, n) => `{ const i = (done + ${n}) | 0, older = (done + length - ${n + 1}) | 0; ${visit} }`,
  ).join('');

  return `
    const length = ${fixedLength ?? `state[${LENGTH}] | 0`}, identity = stack[length];
    if (count === 0) return 0;
    ${isPlain ? '' : liftAll}
    if (state[${FLIPPED_AT}] !== from) {
      for (let older = length - 1, front = identity; older > 0; older = (older - 1) | 0)
        stack[older] = front = +combine(stack[older], +front);
    }
    suffixes.set(stack.subarray(1, length + 1));

    let done = 0;
    blocks: for (; done + length <= count; done = (done + length) | 0) {
      let back = identity, front = identity;
      ${fixedLength ? writtenOut : looped}
    }

    stack.set(suffixes.subarray(done, done + length), 1);
    state[${FLIPPED_AT}] = from + done;
    count = done;`;
}
