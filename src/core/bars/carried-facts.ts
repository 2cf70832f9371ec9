/*
 * Programs hold bars as six plain columns, with no room for their facts. So those are filed under
 * the column of times, and bars that were read in one call have them still in the next.
 */
import type { Bars } from './bars.ts';
import type { Dataset, Facts } from './dataset.ts';

const carried = new WeakMap<Float64Array, Facts>();

/** The bars of a data set, which from now on carry its facts. */
export function carryingFacts({ bars, facts }: Dataset): Bars {
  if (facts) carried.set(bars.time, facts);
  return bars;
}

/** The facts that some bars carry, except where the caller states others. */
export function carriedFacts(bars: Bars, stated: Facts = {}): Facts {
  const own = carried.get(bars.time) ?? {};
  return {
    interval: stated.interval ?? own.interval,
    timezone: stated.timezone ?? own.timezone,
    session: stated.session ?? own.session,
    tick: stated.tick ?? own.tick,
  };
}
