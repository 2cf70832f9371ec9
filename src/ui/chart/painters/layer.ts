import { valueOfLevel } from '../../../core/engine/definition/layout.ts';
import type { Slice, Trace } from '../../../host/protocol.ts';
import { type Layer, shadeAt, type Stroke } from '../scene.ts';
import { type Edge, paintBand, paintZone } from './band.ts';
import type { Frame } from './frame.ts';
import { paintLabels } from './label.ts';
import { paintLine } from './line.ts';
import { paintBackground, paintColumns, paintDots, paintLevel, paintTriangles } from './marks.ts';
import { paintPicture } from './picture.ts';

type Painter = (frame: Frame, stroke: Stroke, trace: Trace) => void;

const AREA_OPACITY = 0.15;

const PAINTERS: Readonly<Partial<Record<Stroke['style'], Painter>>> = {
  line: paintLine,
  step: paintLine,
  area: paintLine,
  histogram: paintColumns,
  columns: paintColumns,
  dots: paintDots,
  circles: paintDots,
  'triangle-up': paintTriangles,
  'triangle-down': paintTriangles,
  'label-above': paintLabels,
  'label-below': paintLabels,
  // These two are not strokes: one lies in the backdrop, and the other colours the candles.
  background: undefined,
  'bar-color': undefined,
  none: undefined,
};

/** A layer's trace, unless the slice was cut before the layer was computed. */
export function traceOf({ traces }: Slice, layer: string, output: string): Trace | undefined {
  return Object.hasOwn(traces, layer) && Object.hasOwn(traces[layer], output)
    ? traces[layer][output]
    : undefined;
}

export function standsOnZero({ style }: Stroke): boolean {
  return style === 'columns' || style === 'histogram' || style === 'area';
}

/** Runs a painter, and undoes whatever it set on the canvas. */
export function isolated({ context }: Frame, paint: () => void): void {
  context.save();
  paint();
  context.restore();
}

/** Fills and levels, which lie behind the candles. */
export function paintBackdrop(
  frame: Frame,
  { id, bands, levels, strokes }: Layer,
  slice: Slice,
  levelColor: string,
): void {
  const edgeOf = (side: string | number): Edge => {
    const values = typeof side === 'string' ? traceOf(slice, id, side)?.last : undefined;
    return values
      ? (place): number => values[place]
      : (): number => (typeof side === 'number' ? side : NaN);
  };
  for (const band of bands) {
    const [first, second] = band.between;
    const isZone = typeof first === 'number' && typeof second === 'number';
    isolated(frame, () =>
      isZone
        ? paintZone(frame, band, first, second)
        : paintBand(frame, band, edgeOf(first), edgeOf(second)),
    );
  }
  for (const stroke of strokes) {
    const { name, style, colors } = stroke;
    const trace = traceOf(slice, id, name);
    const area = { above: colors[0], below: colors[0], opacity: AREA_OPACITY };
    if (style === 'area') isolated(frame, () => paintBand(frame, area, edgeOf(name), edgeOf(0)));
    if (style === 'background' && trace)
      isolated(frame, () => paintBackground(frame, stroke, trace));
  }
  for (const level of levels)
    isolated(frame, () => paintLevel(frame, valueOfLevel(level), levelColor));
}

/** Columns first, so that they never hide a line. */
export function paintStrokes(frame: Frame, { id, strokes }: Layer, slice: Slice): void {
  for (const stroke of strokes.toSorted((a, b) => +standsOnZero(b) - +standsOnZero(a))) {
    const trace = traceOf(slice, id, stroke.name);
    if (trace) isolated(frame, () => PAINTERS[stroke.style]?.(frame, stroke, trace));
  }
  if (Object.hasOwn(slice.pictures, id))
    isolated(frame, () => paintPicture(frame, slice.pictures[id], slice));
}

/** The colour that some layer gives each candle. The last one wins. Nothing if none colours candles. */
export function candleTints(
  layers: readonly Layer[],
  slice: Slice,
): (string | undefined)[] | undefined {
  let tints: (string | undefined)[] | undefined;
  for (const { id, strokes } of layers) {
    for (const { name, colors } of strokes.filter(({ style }) => style === 'bar-color')) {
      const trace = traceOf(slice, id, name);
      const earlier = tints;
      if (trace)
        tints = Array.from(trace.last, (value, place) =>
          Number.isNaN(value)
            ? earlier?.[place]
            : colors[shadeAt(trace.shade, place, colors.length)],
        );
    }
  }
  return tints;
}
