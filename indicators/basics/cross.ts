import { map, type Operand, type Series } from '../../src/core/engine/index.ts';

/** Two averages of a flat market differ by rounding, up to this share of their size. That is no cross. */
const ROUNDING = 1e-13;

const exceeds = (a: number, b: number): number =>
  Math.sign(Math.max(0, a - b - ROUNDING * Math.abs(b)));

/** Holds on the bar where `a` rises above `b`. */
export function crossover(a: Operand, b: Operand): Series {
  const isAbove = map([a, b], exceeds);
  return isAbove.gt(isAbove.lag(1));
}

/** Holds on the bar where `a` falls below `b`. */
export function crossunder(a: Operand, b: Operand): Series {
  return crossover(b, a);
}
