import { type Operand, recur, type Series, when } from '../../src/core/engine/index.ts';

type Count = Record<'count', number>;
type Held = Record<'value', number>;

const countOne = (previous: Count): Count => ({ count: previous.count + 1 });
const hold = (previous: Held, value: number): Held => ({
  value: Number.isNaN(value) ? previous.value : value,
});

/** How many values `source` has had, this one included. */
export function count(source: Series): Series {
  return recur([source], { count: 0 }, countOne).count;
}

/** The latest value that `source` has had, carried over its gaps. */
export function held(source: Series): Series {
  return recur([source], { value: NaN }, hold, { gaps: 'pass' }).value;
}

/** The value `bars` ago, or `start` where that is before the series began. A gap stays a gap. */
export function lagOr(source: Series, bars: number, start: Operand): Series {
  // Whether it has begun is settled by its first value.
  const begun = recur([source], { value: NaN }, hold, { gaps: 'pass', memory: 0 }).value;
  return when(begun.lag(bars).isMissing(), start, source.lag(bars));
}
