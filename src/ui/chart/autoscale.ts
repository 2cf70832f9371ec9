import { isTint, valueOfLevel } from '../../core/engine/definition/layout.ts';
import type { Slice } from '../../host/protocol.ts';
import { standsOnZero, traceOf } from './painters/layer.ts';
import type { Layer } from './scene.ts';

export type Range = readonly [lowest: number, highest: number];

/** The values that a scale must show for places `from` up to `to`, or nothing if there are none. */
export function rangeOf(
  layers: readonly Layer[],
  slice: Slice,
  withCandles: boolean,
  from: number,
  to: number,
): Range | undefined {
  let lowest = Infinity;
  let highest = -Infinity;
  const include = (values: Float64Array): void => {
    for (let place = 0; place < values.length; place++) {
      const value = values[place];
      if (value < lowest && value > -Infinity) lowest = value;
      if (value > highest && value < Infinity) highest = value;
    }
  };

  if (withCandles) {
    const { high, low, close } = slice.candles;
    for (const prices of [high, low, close]) include(prices.subarray(from, to));
  }
  for (const { id, strokes, levels, range = [] } of layers) {
    for (const stroke of strokes.filter(
      ({ autoscale, style }) => !isTint(style) && (autoscale || !withCandles),
    )) {
      const trace = traceOf(slice, id, stroke.name);
      for (const values of new Set(trace && [trace.min, trace.max]))
        include(values.subarray(from, to));
      if (standsOnZero(stroke) && !withCandles) include(Float64Array.of(0));
    }
    if (withCandles) continue;
    const {
      lines = [],
      boxes = [],
      labels = [],
    } = strokes.length === 0 && Object.hasOwn(slice.pictures, id) ? slice.pictures[id] : {};
    const points = [
      ...[...lines, ...boxes].flatMap((shape) => [shape.from, shape.to]),
      ...labels.map(({ at }) => at),
    ];
    include(
      Float64Array.of(...levels.map(valueOfLevel), ...range, ...points.map(([, value]) => value)),
    );
  }

  if (lowest > highest) return undefined;
  // A flat line gets some room, even if rounding has left a ripple on it.
  const size = Math.max(Math.abs(lowest), Math.abs(highest));
  const padding = highest - lowest > size * 1e-12 ? 0 : size * 0.01 || 1;
  return [lowest - padding, highest + padding];
}

/**
 * The power of ten in which the chart library is given a scale's values. It compares them with
 * fixed tolerances, so very large and very small ones must be brought nearer to 1.
 */
export function unitFor([lowest, highest]: Range): number {
  const magnitude = Math.log10(Math.max(Math.abs(lowest), Math.abs(highest)));
  return magnitude > -3 && magnitude < 12 ? 1 : 10 ** (3 * Math.round(magnitude / 3));
}
