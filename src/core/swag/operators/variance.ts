import type { Operator } from '../operator.ts';
import { moments, type Spread } from './moments.ts';

/** The population variance. */
export const variance: Operator<number, Spread, number> = {
  ...moments,
  lower: (spread) => moments.lower(spread).variance,
};
