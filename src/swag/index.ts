import { ageOfMax } from './operators/age-of-max.ts';
import { correlation } from './operators/correlation.ts';
import { max, min } from './operators/extremes.ts';
import { regression } from './operators/regression.ts';
import { sum } from './operators/sum.ts';
import { moments } from './operators/moments.ts';
import { weightedMean } from './operators/weighted-mean.ts';

export type { Operator } from './operator.ts';

export const operators = {
  sum,
  min,
  max,
  ageOfMax,
  moments,
  regression,
  correlation,
  weightedMean,
};
