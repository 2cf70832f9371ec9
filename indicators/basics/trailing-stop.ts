import { recur, type Series } from '../../src/core/engine/index.ts';

type Stop = Record<'stop' | 'direction', number>;

function step(previous: Stop, price: number, distance: number): Stop {
  const following = price - previous.direction * distance;
  if (Number.isNaN(previous.stop)) return { stop: following, direction: previous.direction };
  const stop =
    previous.direction > 0
      ? Math.max(previous.stop, following)
      : Math.min(previous.stop, following);
  const turns = previous.direction * (stop - price) > 0;
  return {
    stop: turns ? price + previous.direction * distance : stop,
    direction: turns ? -previous.direction : previous.direction,
  };
}

/** A stop that follows `source` at a distance and only tightens, until it is crossed. It starts below. */
export function trailingStop(
  source: Series,
  distance: Series,
): Record<'stop' | 'direction', Series> {
  return recur([source, distance], { stop: NaN, direction: 1 }, step);
}
