import type { InvertibleOperator } from '../operator.ts';
import { sum } from './sum.ts';

export const count: InvertibleOperator<unknown, number, number> = { ...sum, lift: () => 1 };
