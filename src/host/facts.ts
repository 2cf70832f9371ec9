import type { BarStore } from '../core/bars/bar-store.ts';
import { DAY } from '../core/bars/interval.ts';
import { decimalsOf, inferTick } from '../core/bars/tick.ts';
import type { BarFacts } from './protocol.ts';

export function factsOf(store: BarStore): BarFacts {
  const { bars, length, extras, facts } = store;
  return {
    count: length,
    first: bars.time.at(0),
    interval: (length > 0 ? store.lengthOf(length - 1) : store.interval) || DAY,
    decimals: decimalsOf(facts.tick ?? inferTick(bars.close)),
    hasVolume: bars.volume.some((volume) => volume > 0),
    extras: [...extras.keys()],
  };
}
