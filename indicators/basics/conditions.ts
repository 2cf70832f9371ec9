/* Conditions and markers joined so that no value counts as false. `.or` and `.and` have none there. */
import { map, type Series } from '../../src/core/engine/index.ts';

const someHolds = (...values: number[]): number => +values.some(Boolean);
const eachHolds = (...values: number[]): number => +values.every(Boolean);

/** 1 where any of them has a value other than 0, and 0 on every other bar. */
export function any(...conditions: Series[]): Series {
  return map(conditions, someHolds);
}

/** 1 where all of them have a value other than 0, and 0 on every other bar. */
export function all(...conditions: Series[]): Series {
  return map(conditions, eachHolds);
}
