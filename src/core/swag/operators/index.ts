import { ageOfMax } from './age-of-max.ts';
import { argMax, argMin } from './arg-extremes.ts';
import { bloom } from './bloom.ts';
import { correlation } from './correlation.ts';
import { count } from './count.ts';
import { max, min } from './extremes.ts';
import { maxDrawdown } from './max-drawdown.ts';
import { geometricMean, mean } from './means.ts';
import { moments } from './moments.ts';
import { ohlcv } from './ohlcv.ts';
import { regression } from './regression.ts';
import { sum } from './sum.ts';
import { variance } from './variance.ts';
import { weightedMean } from './weighted-mean.ts';

export const operators = {
  sum,
  count,
  mean,
  geometricMean,
  weightedMean,
  min,
  max,
  argMin,
  argMax,
  ageOfMax,
  moments,
  variance,
  regression,
  correlation,
  ohlcv,
  maxDrawdown,
  bloom,
};
