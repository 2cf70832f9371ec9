/*
 * The functions behind the methods of a series. Each has no value where an operand has none.
 * They are defined once so that equal expressions share a node.
 */

/** 1 or 0, or NaN if either operand is NaN. It has no branch to mispredict on noisy prices. */
const verdict = (holds: boolean, a: number, b: number): number => +holds + (a - a) + (b - b);

export const add = (a: number, b: number): number => a + b;
export const subtract = (a: number, b: number): number => a - b;
export const multiply = (a: number, b: number): number => a * b;
export const divide = (a: number, b: number): number => a / b;
export const power = (a: number, b: number): number => a ** b + (a - a);
export const negate = (a: number): number => -a;
export const sign = (a: number): number => +(a > 0) - +(a < 0) + (a - a);
/** max(a, 0), exactly and without a branch. */
export const positivePart = (a: number): number => 0.5 * (a + Math.abs(a));

export const greater = (a: number, b: number): number => verdict(a > b, a, b);
export const atLeast = (a: number, b: number): number => verdict(a >= b, a, b);
export const equal = (a: number, b: number): number => verdict(a === b, a, b);
export const both = (a: number, b: number): number => verdict(a !== 0 && b !== 0, a, b);
export const either = (a: number, b: number): number => verdict(a !== 0 || b !== 0, a, b);
export const not = (a: number): number => verdict(a === 0, a, a);

export const isMissing = (a: number): number => +!Number.isFinite(a);
export const hasValue = (a: number): number => +Number.isFinite(a);
export const fallBack = (a: number, b: number): number => (Number.isFinite(a) ? a : b);

/** Halves go away from zero. Adding 0 turns −0 into 0. */
export function round(a: number, scale: number): number {
  return (Math.sign(a) * Math.round(Math.abs(a) * scale)) / scale + 0;
}

/** The functions that give only 1 or 0. */
export const CONDITIONS: ReadonlySet<unknown> = new Set([
  greater,
  atLeast,
  equal,
  both,
  either,
  not,
  isMissing,
  hasValue,
]);

export function choose(condition: number, ifTrue: number, ifFalse: number): number {
  return (condition === 0 ? ifFalse : ifTrue) + (condition - condition);
}
