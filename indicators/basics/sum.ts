import { operators, rolling, type Series } from '../../src/core/engine/index.ts';

/** The sum of the last `length` values. */
export function sum(source: Series, length: number): Series {
  return rolling(source, length, operators.sum);
}
