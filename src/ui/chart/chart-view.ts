import type { IChartApi } from 'lightweight-charts';
import { shallow } from 'zustand/shallow';
import type { Calendar } from '../../core/bars/calendar.ts';
import { HOUR } from '../../core/bars/interval.ts';
import { clockOf } from '../../client/chart/clock.ts';
import { keepHistoryFor } from '../../client/chart/earlier.ts';
import { type LoadedBars, type Results, useResults } from '../../client/chart/results.ts';
import { messageOf } from '../../core/errors.ts';
import type { Slice } from '../../host/protocol.ts';
import { notify } from '../../state/notices.ts';
import { hexOf } from '../kit/palette.ts';
import { usePanels } from '../../state/panels.ts';
import { edit, useWorkspace } from '../../state/workspace/store.ts';
import { SliceFetcher } from './slice-fetcher.ts';
import { AXIS_WIDTH, BEHAVIOUR, chartTheme, themeOptions } from './chart-options.ts';
import { DrawingLayer } from './drawings/board.ts';
import { listenForDrawing } from './drawings/editor.ts';
import type { Projection } from './drawings/shapes.ts';
import { listenForGestures, type ChartNavigator } from './gestures.ts';
import { SlowFrameDetector } from './slow-frames.ts';
import { edgeToKeep, placeOfEdge } from './kept-place.ts';
import { Panes } from './panes.ts';
import { useReadout } from './readout.ts';
import type { ChartContext } from './scale.ts';
import type { PaneScene } from './scene.ts';
import { sliceFor } from './slices.ts';
import { paintTrades } from './trades.ts';
import { clockOptions, createZonedChart } from './time-axis.ts';
import {
  everything,
  type Extent,
  latest,
  logicalRange,
  pan,
  usualSpacing,
  type Viewport,
  zoom,
} from './viewport.ts';

const SLOW_LEGEND_MILLISECONDS = 200;

/** One continuous chart of a history that the page never holds. */
export class ChartView implements ChartNavigator, ChartContext {
  readonly chart: IChartApi;
  theme = chartTheme();
  slice: Slice | undefined;
  sliced: Results['market'];
  decimals = 2;
  visible = { from: 0, to: 0 };
  style = useWorkspace.getState().chart;
  readonly board: DrawingLayer = new DrawingLayer(this);

  readonly #element: HTMLElement;
  readonly #panes = new Panes(this);
  readonly #lifetime = new AbortController();
  readonly #slices = new SliceFetcher({
    fetch: (span): Promise<Slice | undefined> => sliceFor(span, this.board.times),
    show: (slice, viewport): void => this.#show(slice, viewport),
    fail: (error): void =>
      notify({ tone: 'error', title: 'The chart could not be drawn', lines: [messageOf(error)] }),
  });
  /** Asking the page for a colour makes it work out its styles. */
  readonly #colors = new Map<string, string>();
  readonly #slowFrames = new SlowFrameDetector(() => (this.#report(), this.#panes.repaint()));
  #reportedAt = 0;
  /** Whether it waits to be told where among new bars its view belongs. */
  #isOpening = false;
  #market: Results['market'];
  #clock = clockOf(undefined, undefined);
  #viewport: Viewport | undefined;
  /** How many bars past the last one something is drawn. */
  #ahead = 0;
  /** The crosshair's distance from the left, while there is one. */
  #pointer: number | undefined;
  #widths = { whole: 0, plot: 0 };
  #shown = { from: 0, to: 0 };

  constructor(element: HTMLElement) {
    this.#element = element;
    this.chart = createZonedChart(element, BEHAVIOUR, () => this.#clock);
    this.chart.applyOptions(themeOptions());
    const { signal } = this.#lifetime;
    listenForDrawing(element, this, signal);
    listenForGestures(element, this, signal);
    element.ownerDocument.addEventListener('pointerup', () => this.#saveHeights(), { signal });
    this.chart.timeScale().subscribeSizeChange(() => this.#resized());
    this.chart.subscribeCrosshairMove(({ point }) => {
      this.#pointer = point?.x;
      this.#report();
    });
    signal.addEventListener(
      'abort',
      useResults.subscribe((results) => this.#follow(results)),
    );
    signal.addEventListener(
      'abort',
      useWorkspace.subscribe(({ drawings, alerts }, before) => {
        if (drawings !== before.drawings) this.#slices.refresh();
        if (drawings !== before.drawings || alerts !== before.alerts) this.repaint();
      }),
    );
    this.#follow(useResults.getState());
  }

  /** Draws a scene, in the theme that the page now has. */
  setScene(scene: readonly PaneScene[]): void {
    const theme = chartTheme();
    this.style = useWorkspace.getState().chart;
    if (!shallow(theme, this.theme)) {
      this.theme = theme;
      this.#colors.clear();
      this.chart.applyOptions(themeOptions());
    }
    this.#setClock();
    this.#panes.show(scene);
    this.#move((viewport) => viewport);
    const offsets = scene.flatMap(({ layers }) =>
      layers.flatMap(({ strokes }) => strokes.map(({ offset }) => offset)),
    );
    const before = this.#ahead;
    this.#ahead = Math.max(0, ...offsets);
    // A cloud that runs ahead of price should be seen when it is added.
    if (this.#ahead > before && useReadout.getState().showsLatest) {
      this.#move(({ right, spacing }, extent) => ({
        spacing,
        right: Math.max(right, latest(extent, spacing, this.#ahead).right),
      }));
    }
  }

  destroy(): void {
    this.#lifetime.abort();
    this.#slowFrames.stop();
    this.#slices.forget();
    this.chart.remove();
  }

  regionAt(x: number, y: number): ReturnType<ChartNavigator['regionAt']> {
    if (x > this.#width) return 'price-axis';
    return y > this.#element.clientHeight - this.chart.timeScale().height() ? 'time-axis' : 'plot';
  }

  get isSlow(): boolean {
    return this.#slowFrames.isSlow;
  }

  get regularHours(): Calendar | undefined {
    const { extended, facts } = this.sliced ?? {};
    // Longer candles have some of both.
    const isFine = (facts?.interval ?? 0) * (this.slice?.bucket ?? 1) <= 4 * HOUR;
    return extended?.isShown && isFine ? extended.regular : undefined;
  }

  pan(pixels: number): void {
    this.#slowFrames.moved();
    this.#move((viewport, extent) => pan(viewport, pixels, extent));
  }

  panPrices(y: number, pixels: number): void {
    this.#panes.panPrices(y, pixels);
  }

  zoom(factor: number, x?: number): void {
    this.#slowFrames.moved();
    this.#move((viewport, extent) => {
      const lastBar =
        extent.width - Math.max(0, viewport.right - extent.barCount) * viewport.spacing;
      return zoom(viewport, factor, Math.min(x ?? Infinity, lastBar), extent);
    });
  }

  reset(): void {
    this.#panes.autoscale();
    this.#move((_, extent) => latest(extent, usualSpacing(extent), this.#ahead));
  }

  showAll(): void {
    this.#panes.autoscale();
    this.#move((_, extent) => everything(extent));
  }

  showLatest(): void {
    this.#move(({ spacing }, extent) => latest(extent, spacing, this.#ahead));
  }

  centreOn(bar: number): void {
    this.#move(({ spacing }, { width }) => ({ spacing, right: bar + 0.5 + width / spacing / 2 }));
  }

  showFrom(bar: number): void {
    this.#panes.autoscale();
    this.#move((_, extent) => everything(extent, bar));
  }

  get projection(): Projection | undefined {
    const { slice } = this;
    const mapping = this.#panes.prices?.mapping();
    if (!slice || !mapping) return undefined;
    // The library takes a new range a frame after a new slice, and until then misplaces its bars.
    const { from, to } = this.#shown;
    const spacing = this.#width / (to + 1 - from) / slice.bucket;
    const zero = (0.5 - (slice.first + from) * slice.bucket) * spacing - 1;
    return {
      ...mapping,
      width: this.#width,
      height: this.chart.panes()[0].getHeight(),
      x: (place) => zero + place * spacing,
      placeAt: (x) => (x - zero) / spacing,
    };
  }

  readonly hexOf = (color: string): string => {
    if (!this.#colors.has(color)) this.#colors.set(color, hexOf(color));
    return this.#colors.get(color)!;
  };

  paintOver(context: CanvasRenderingContext2D): void {
    const { projection, theme, decimals, isSlow } = this;
    if (!projection) return;
    const sheet = {
      ...projection,
      context,
      font: theme.font,
      isSlow,
      background: theme.canvas,
      decimals,
    };
    paintTrades(sheet, this.hexOf);
    this.board.paint(sheet);
  }

  repaint(): void {
    this.#panes.prices?.repaint();
  }

  painted(): void {
    if (this.isSlow) return;
    const panes = this.#panes.boxes();
    if (JSON.stringify(panes) !== JSON.stringify(useReadout.getState().panes))
      useReadout.setState({ panes });
  }

  get #width(): number {
    return this.chart.timeScale().width();
  }

  #move(change: (viewport: Viewport, extent: Extent) => Viewport): void {
    const extent = { width: this.#width, barCount: this.#market?.facts.count ?? 0 };
    if (extent.width === 0 || extent.barCount === 0 || this.#isOpening) return;
    this.#viewport = pan(
      change(this.#viewport ?? latest(extent, usualSpacing(extent), this.#ahead), extent),
      0,
      extent,
    );
    this.#slices.aim(this.#viewport, extent.width);
    const bars = extent.width / this.#viewport.spacing;
    void keepHistoryFor(this.#viewport.right - bars, bars);
  }

  /** A resized window keeps its right edge. A price axis that changes width must move nothing. */
  #resized(): void {
    const before = this.#widths;
    // Every change of width reallocates the canvases, so the axis does not shrink again for these bars.
    this.chart.applyOptions({
      rightPriceScale: {
        minimumWidth: Math.max(AXIS_WIDTH, this.chart.priceScale('right').width()),
      },
    });
    this.#widths = { whole: this.#element.clientWidth, plot: this.#width };
    const gained =
      this.#viewport && before.whole === this.#widths.whole ? this.#width - before.plot : 0;
    this.#move(({ right, spacing }) => ({ right: right + gained / spacing, spacing }));
  }

  #follow({ market }: Results): void {
    const before = this.#market;
    this.#market = market;
    if (!market) return;
    if (before?.epoch !== market.epoch) {
      this.decimals = market.facts.decimals;
      this.chart.applyOptions({ rightPriceScale: { minimumWidth: AXIS_WIDTH } });
      this.#setClock();
      this.#slices.forget();
      this.#isOpening = false;
      this.#open(market);
      return;
    }
    const prepended = market.prepended - before.prepended;
    if (prepended > 0) this.#slices.forget();
    else this.#slices.refresh();
    // The view stays on its bars, unless it shows the last one and so keeps up with new ones.
    const isAtEnd = this.#viewport !== undefined && this.#viewport.right >= before.facts.count;
    const shift = isAtEnd ? market.facts.count - before.facts.count : prepended;
    if (shift > 0) this.#move(({ right, spacing }) => ({ right: right + shift, spacing }));
  }

  /** Other bars of the same symbol are shown up to the same time. */
  #open(market: LoadedBars): void {
    const { sliced, slice, visible } = this;
    const edge = sliced && slice && edgeToKeep(sliced, slice, visible.to, market);
    if (edge === undefined) return this.reset();
    const { spacing } = this.#viewport!;
    this.#isOpening = true;
    void placeOfEdge(edge).then((right) => {
      if (this.#market?.epoch !== market.epoch) return;
      this.#isOpening = false;
      if (right === undefined) return this.reset();
      this.#panes.autoscale();
      // With few bars before it, the place moves left rather than leave the chart empty.
      this.#move((_, extent) => {
        const kept = Math.max(spacing, usualSpacing(extent));
        const last = latest(extent, kept, this.#ahead).right;
        return { spacing: kept, right: Math.max(right, Math.min(last, extent.width / kept)) };
      });
    });
  }

  #setClock(): void {
    const before = this.#clock;
    const clock = clockOf(this.#market, useWorkspace.getState().timezone);
    if (this.#market && shallow(before, clock) && this.slice) return;
    this.#clock = clock;
    this.chart.applyOptions(clockOptions(clock));
    // The library weighs the marks of its axis only as it is given their bars.
    if (before.zone !== clock.zone) this.#panes.empty();
  }

  #show(slice: Slice, viewport: Viewport): void {
    const range = (this.#shown = logicalRange(viewport, this.#width, slice));
    const startsAtZero = (): boolean => slice.candles.close[this.visible.from] === 0;
    const startedAtZero = startsAtZero();
    this.visible = {
      from: Math.max(0, Math.floor(range.from)),
      to: Math.min(slice.count, Math.ceil(range.to) + 1),
    };
    if (slice !== this.slice || startsAtZero() !== startedAtZero) {
      this.board.follow(this.#market!);
      this.sliced = this.#market;
      this.slice = slice;
      this.#panes.refresh();
    }
    this.chart
      .timeScale()
      .setVisibleLogicalRange({ from: Math.min(range.from, range.to), to: range.to });
    useReadout.setState({ showsLatest: viewport.right >= slice.barCount });
    this.#report();
  }

  #report(): void {
    const { slice } = this;
    if (!slice || (this.isSlow && performance.now() - this.#reportedAt < SLOW_LEGEND_MILLISECONDS))
      return;
    this.#reportedAt = performance.now();
    const { from, to } = this.#shown;
    const pointed = Math.floor(
      from + (((this.#pointer ?? NaN) + 1) / this.#width) * (to + 1 - from),
    );
    const place = pointed >= 0 ? pointed : Math.min(this.visible.to, slice.candles.time.length) - 1;
    useReadout.setState({ market: this.sliced, slice, place, from: this.visible.from });
  }

  #saveHeights(): void {
    if (usePanels.getState().maximised === undefined)
      edit(({ panes }) => Object.assign(panes, this.#panes.resized()));
  }
}
