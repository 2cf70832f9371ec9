import {
  type AutoscaleInfo,
  type CandlestickData,
  CandlestickSeries,
  type IChartApi,
  type IPaneApi,
  type IPrimitivePaneRenderer,
  type ISeriesApi,
  type ISeriesPrimitiveAxisView,
  LineSeries,
  type Logical,
  type Time,
  type WhitespaceData,
} from 'lightweight-charts';
import type { Bars } from '../bars/bars.ts';
import type { Slice } from '../session/protocol.ts';
import { inkOn } from '../ui/palette.ts';
import { rangeOf, unitFor } from './autoscale.ts';
import type { ChartTheme } from './chart-options.ts';
import { formatTicks, formatValue } from './format.ts';
import type { Frame } from './painters/frame.ts';
import { isolated, paintBackdrop, paintStrokes, traceOf } from './painters/layer.ts';
import { paintVolume } from './painters/marks.ts';
import { type Layer, shadeAt } from './scene.ts';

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
const FINEST_TICK = 1e-10;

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
  #filled: { readonly slice?: Slice; readonly unit?: number } = {};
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

  /** Takes up new layers, and whatever has changed on the stage. */
  update(layers: readonly Layer[]): void {
    const { slice, theme, decimals } = this.#stage;
    this.#layers = layers;
    const range = slice && rangeOf(layers, slice, this.#kind === 'prices', 0, slice.count);
    const unit = (this.#unit = range ? unitFor(range) : 1);
    const format = this.#kind === 'prices' ? 'price' : (layers.at(0)?.format ?? 'number');
    this.#series.applyOptions({
      // The library would take the end of any slice for the latest price.
      priceLineVisible: this.#kind === 'prices' && !!slice && (slice.first + slice.count) * slice.bucket >= slice.barCount,
      upColor: theme.up,
      downColor: theme.down,
      wickUpColor: theme.up,
      wickDownColor: theme.down,
      priceFormat: {
        type: 'custom',
        minMove: FINEST_TICK,
        base: 1 / FINEST_TICK,
        formatter: (value: number) => formatValue(value * unit, format, decimals),
        tickmarksFormatter: (ticks: number[]) =>
          range
            ? formatTicks(
                ticks.map((tick) => tick * unit),
                format,
                decimals,
              )
            : ticks.map(() => ''),
      },
    });
    if (!slice || (this.#filled.slice === slice && this.#filled.unit === unit)) return;
    this.#filled = { slice, unit };
    this.#series.setData(
      this.#kind === 'prices' ? candleData(slice.candles, unit) : endPoints(slice.candles),
    );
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
          paint(
            {
              context,
              width: bitmapSize.width,
              height: bitmapSize.height,
              ratio,
              spacing,
              from: Math.max(0, visible.from - 1),
              to: Math.min(slice.count, visible.to + 1),
              x: (place) => origin + 0.5 + place * spacing,
              y: (value) => this.#y(value) * verticalPixelRatio,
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
      strokes.flatMap(({ name, colors }) => {
        const trace = traceOf(slice, id, name);
        if (!trace || !Number.isFinite(trace.last[place])) return [];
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

const secondsOf = (time: number): Time => (time / 1000) as Time;

/** A bar with no close is an empty place. One that lacks another price is drawn from what it has. */
function candleData(
  { time, open, high, low, close }: Bars,
  unit: number,
): (CandlestickData | WhitespaceData)[] {
  return Array.from(time, (start, place) => {
    if (!Number.isFinite(close[place])) return { time: secondsOf(start) };
    const price = (column: Float64Array): number =>
      (Number.isFinite(column[place]) ? column : close)[place] / unit;
    return {
      time: secondsOf(start),
      open: price(open),
      high: price(high),
      low: price(low),
      close: price(close),
    };
  });
}

function endPoints({ time }: Bars): { time: Time; value: number }[] {
  const ends = time.length > 1 ? [time[0], time.at(-1)!] : [...time];
  return ends.map((end) => ({ time: secondsOf(end), value: 1 }));
}
