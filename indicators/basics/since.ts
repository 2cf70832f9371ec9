import { recur, type Series } from '../../src/core/engine/index.ts';

type Kept = Record<'value', number>;

const keepHighest = ({ value }: Kept, restarts: number, x: number): Kept => ({
  value: restarts ? x : Math.max(value, x),
});
const countBars = ({ value }: Kept, restarts: number): Kept => ({
  value: restarts ? 0 : value + 1,
});
const keepWhen = ({ value }: Kept, holds: number, x: number): Kept => ({
  value: holds ? x : value,
});

/** The highest value since `condition` last held, that bar included. It has none until then. */
export function highestSince(condition: Series, source: Series): Series {
  return recur([condition.orElse(0), source], { value: NaN }, keepHighest).value;
}

/** The lowest value since `condition` last held, that bar included. It has none until then. */
export function lowestSince(condition: Series, source: Series): Series {
  return highestSince(condition, source.neg()).neg();
}

/** How many bars ago `condition` last held: 0 if it holds now. */
export function barsSince(condition: Series): Series {
  return recur([condition.orElse(0)], { value: NaN }, countBars).value;
}

/** The value of `source` when `condition` last held, or `occurrence` times before that. */
export function valueWhen(condition: Series, source: Series, occurrence: number = 0): Series {
  if (!Number.isInteger(occurrence) || occurrence < 0 || occurrence > 1000) {
    throw new RangeError(
      `An occurrence must be a whole number from 0 to 1,000, not ${occurrence}.`,
    );
  }
  const earlier = occurrence === 0 ? source : valueWhen(condition, source, occurrence - 1).lag(1);
  return recur([condition.orElse(0), earlier], { value: NaN }, keepWhen, { gaps: 'pass' }).value;
}
