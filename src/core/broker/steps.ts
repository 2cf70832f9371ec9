import type { BarStore } from '../bars/bar-store.ts';
import { inferTick } from '../bars/tick.ts';
import type { Steps } from './matcher.ts';

/** Steps are taken from the first bars alone, so that later ones change no earlier trade. */
const FIRST_BARS = 200;
const FINEST_QUANTITY = 1e-4;

/** A market whose volumes are whole numbers trades whole units. */
export function stepsOf({ bars: { close, volume }, facts }: BarStore): Steps {
  const volumes = volume.subarray(0, FIRST_BARS).filter((traded) => traded > 0);
  return {
    tick: facts.tick ?? inferTick(close.subarray(0, FIRST_BARS)),
    quantity: volumes.length > 0 && volumes.every(Number.isInteger) ? 1 : FINEST_QUANTITY,
  };
}
