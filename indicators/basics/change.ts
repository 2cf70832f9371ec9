import { type Series } from '../../src/core/engine/index.ts';

/** The difference from `length` bars ago. */
export function change(source: Series, length: number = 1): Series {
  return source.sub(source.lag(length));
}
