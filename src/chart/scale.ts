import {
  type AutoscaleInfo,
  CandlestickSeries,
  type IChartApi,
  type IPaneApi,
  type IPrimitivePaneRenderer,
  type ISeriesApi,
  type ISeriesPrimitiveAxisView,
  LineSeries,
  type Logical,
  type Time,
} from 'lightweight-charts';
import { shallow } from 'zustand/shallow';
import type { Slice } from '../session/protocol.ts';
import { inkOn } from '../ui/palette.ts';
import { rangeOf, unitFor } from './autoscale.ts';
import type { ChartTheme } from './chart-options.ts';
import { formatValue } from '../ui/format.ts';
import type { Frame } from './painters/frame.ts';
import { candleTints, isolated, paintBackdrop, paintStrokes, traceOf } from './painters/layer.ts';
import { paintVolume } from './painters/marks.ts';
import { type Layer, shadeAt } from './scene.ts';
import {
  candleData,
  differsInLastOnly,
  endPoints,
  type Look,
  seriesOptions,
} from './series-data.ts';

/** What all the scales of a chart share. */
export interface Stage {
  readonly chart: IChartApi;
  readonly theme: ChartTheme;
  readonly slice: Slice | undefined;
  /** The decimals of the market's prices. */
  readonly decimals: number;
  /** The places of the slice that are in sight. */
  readonly visible: { readonly from: number; readonly to: number };
  /** Called as a pane is painted, which is when its size is known. */
  painted(): void;
}

/** The candles and their overlays; the contents of another pane; or an overlay that is not a price. */
export type ScaleKind = 'prices' | 'pane' | 'overlay';

type Target = Parameters<IPrimitivePaneRenderer['draw']>[0];

/** With more labels than this, the axis would show nothing else. */
const MAX_AXIS_LABELS = 6;

/**
 * One price scale and the layers on it. They are painted straight from the slice by a primitive.
 * That needs a series to hang on: the candles, or an invisible line of two points.
 */
export class Scale {
  readonly #stage: Stage;
  readonly #kind: ScaleKind;
  readonly #series: ISeriesApi<'Candlestick' | 'Line'>;
  #layers: readonly Layer[] = [];
  #unit = 1;
  /** What the series was last filled from. */
  #filled: { readonly slice: Slice; readonly tints: unknown } | undefined;
  #look: Look | undefined;
  #labels: ISeriesPrimitiveAxisView[] = [];

  constructor(stage: Stage, pane: IPaneApi<Time>, kind: ScaleKind, id: string) {
    this.#stage = stage;
    this.#kind = kind;
    const autoscaleInfoProvider = (): AutoscaleInfo | null => this.#autoscale();
    const invisible = {
      lineVisible: false,
      lastValueVisible: false,
      priceLineVisible: false,
      crosshairMarkerVisible: false,
    };
    this.#series =
      kind === 'prices'
        ? pane.addSeries(CandlestickSeries, { autoscaleInfoProvider, borderVisible: false })
        : pane.addSeries(LineSeries, {
            autoscaleInfoProvider,
            ...invisible,
            priceScaleId: kind === 'pane' ? 'right' : id,
          });
    const scaleMargins = kind === 'pane' ? { top: 0.2, bottom: 0.08 } : { top: 0.1, bottom: 0.14 };
    this.#series.priceScale().applyOptions({ scaleMargins });

    const renderer = {
      drawBackground: this.#painter((frame, slice) => this.#paintBehind(frame, slice)),
      draw: this.#painter((frame, slice) => {
        if (slice.bucket === 1) for (const layer of this.#layers) paintStrokes(frame, layer, slice);
      }),
    };
    const views = [{ renderer: (): IPrimitivePaneRenderer => renderer }];
    this.#series.attachPrimitive({
      paneViews: () => views,
      priceAxisViews: () => this.#labels,
      updateAllViews: () => (this.#labels = this.#lastValues()),
    });
  }

  /** Takes up new layers, and whatever has changed on the stage. Any of `everyLayer` may colour candles. */
  update(layers: readonly Layer[], everyLayer: readonly Layer[] = []): void {
    const { slice, theme, decimals } = this.#stage;
    const isPrices = this.#kind === 'prices';
    const range = slice && rangeOf(layers, slice, isPrices, 0, slice.count);
    const look: Look = {
      format: isPrices ? 'price' : (layers.at(0)?.format ?? 'number'),
      theme,
      decimals,
      unit: range ? unitFor(range) : 1,
      isEmpty: !range,
      // The library would take the end of any slice for the latest price.
      hasPriceLine:
        isPrices && !!slice && (slice.first + slice.count) * slice.bucket >= slice.barCount,
    };
    const isSameUnit = look.unit === this.#unit;
    const isSameLook = shallow(look, this.#look) && shallow(layers, this.#layers);
    this.#layers = layers;
    this.#unit = look.unit;
    this.#look = look;
    // New options make the library lay the whole chart out again, which a tick should not.
    if (!isSameLook) this.#series.applyOptions(seriesOptions(look));
    if (!slice) return;
    const tints = isPrices ? candleTints(everyLayer, slice) : undefined;
    const before =
      isSameUnit && shallow(tints, this.#filled?.tints) ? this.#filled?.slice : undefined;
    if (before === slice) return;
    this.#filled = { slice, tints };
    if (!isPrices) this.#series.setData(endPoints(slice.candles));
    else if (before && !tints && differsInLastOnly(before.candles, slice.candles))
      this.#series.update(candleData(slice.candles, look.unit, -1)[0]);
    else this.#series.setData(candleData(slice.candles, look.unit, 0, tints));
  }

  empty(): void {
    this.#filled = undefined;
    this.#series.setData([]);
  }

  remove(): void {
    this.#stage.chart.removeSeries(this.#series);
  }

  #autoscale(): AutoscaleInfo | null {
    const { slice, visible } = this.#stage;
    const range =
      slice && rangeOf(this.#layers, slice, this.#kind === 'prices', visible.from, visible.to);
    return range
      ? { priceRange: { minValue: range[0] / this.#unit, maxValue: range[1] / this.#unit } }
      : null;
  }

  #y(value: number): number {
    return this.#series.priceToCoordinate(value / this.#unit) ?? NaN;
  }

  #painter(paint: (frame: Frame, slice: Slice) => void): (target: Target) => void {
    return (target) =>
      target.useBitmapCoordinateSpace(
        ({ context, bitmapSize, horizontalPixelRatio: ratio, verticalPixelRatio }) => {
          const { chart, slice, visible } = this.#stage;
          if (!slice) return;
          // The library gives coordinates for whole places only.
          const [origin, next] = [0, 1].map(
            (place) => (chart.timeScale().logicalToCoordinate(place as Logical) ?? NaN) * ratio,
          );
          const spacing = next - origin;
          // The scale is linear, and asking the library about every point would cost more than painting it.
          const [top, lower] = [0, 100].map(
            (pixels) => (this.#series.coordinateToPrice(pixels) ?? NaN) * this.#unit,
          );
          const slope = (100 * verticalPixelRatio) / (lower - top);
          paint(
            {
              context,
              width: bitmapSize.width,
              height: bitmapSize.height,
              ratio,
              font: this.#stage.theme.font,
              spacing,
              from: Math.max(0, visible.from - 1),
              to: Math.min(slice.count, visible.to + 1),
              x: (place) => origin + 0.5 + place * spacing,
              y: (value) => (value - top) * slope,
            },
            slice,
          );
        },
      );
  }

  #paintBehind(frame: Frame, slice: Slice): void {
    const { theme } = this.#stage;
    this.#stage.painted();
    if (this.#kind === 'prices')
      isolated(frame, () => paintVolume(frame, slice.candles, theme.up, theme.down));
    for (const layer of this.#layers) paintBackdrop(frame, layer, slice, theme.muted);
    // Merged candles are one pixel wide, and lines in front would bury them.
    if (slice.bucket > 1) for (const layer of this.#layers) paintStrokes(frame, layer, slice);
  }

  /** A label on the axis for each output's value at the last bar in sight. */
  #lastValues(): ISeriesPrimitiveAxisView[] {
    const { slice, visible, decimals } = this.#stage;
    if (!slice || this.#kind === 'overlay') return [];
    const place = Math.min(visible.to, slice.candles.time.length) - 1;
    const labels = this.#layers.flatMap(({ id, strokes, format }) =>
      strokes.flatMap(({ name, colors, isSignal }) => {
        const trace = traceOf(slice, id, name);
        if (!trace || isSignal || !Number.isFinite(trace.last[place])) return [];
        const color = colors[shadeAt(trace.shade, place, colors.length)];
        return {
          coordinate: () => this.#y(trace.last[place]),
          text: () => formatValue(trace.last[place], format, decimals),
          backColor: () => color,
          textColor: () => inkOn(color),
        };
      }),
    );
    return labels.length > MAX_AXIS_LABELS ? [] : labels;
  }
}
