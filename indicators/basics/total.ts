import { type Operand, recur, type Series } from '../../src/core/engine/index.ts';

interface Running {
  group: number;
  total: number;
}

function accumulate(previous: Running, value: number, group: number): Running {
  return { group, total: (group === previous.group ? previous.total : 0) + value };
}

/** The running total, which skips gaps. It starts again whenever `group` changes. */
export function total(source: Series, group: Operand = 0): Series {
  return recur([source, group], { group: NaN, total: 0 }, accumulate, {
    memory: typeof group === 'number' ? Infinity : group,
  }).total;
}
