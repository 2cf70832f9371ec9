import { type Series } from '../../src/core/engine/index.ts';
import { highest } from '../trend/highest.ts';
import { lowest } from '../trend/lowest.ts';

/** Where `source` lies, from 0 to 100, between the recent lowest `low` and highest `high`. */
export function stochastic(
  source: Series,
  length: number,
  high: Series = source,
  low: Series = source,
): Series {
  const floor = lowest(low, length);
  return source.sub(floor).div(highest(high, length).sub(floor)).mul(100);
}
