import type { IChartApi, MouseEventParams } from 'lightweight-charts';
import type { ChartGrid, Linked } from '../../client/chart/chart-grid.ts';
import type { LoadedBars } from '../../client/chart/results.ts';
import { subscribeUntil } from '../../client/lifetime.ts';
import { firstAtOrAfter } from '../../core/bars/bars.ts';
import type { Coordinate, SliceIndex } from '../../core/units.ts';
import { symbolKeyOf } from '../../data/data-source.ts';
import type { Slice } from '../../host/protocol.ts';
import { isLinked } from '../../state/workspace/grid.ts';
import { useWorkspace } from '../../state/workspace/store.ts';
import { barTimeOf } from './instants.ts';
import type { Scale } from './scale.ts';

interface Canvas {
  readonly chart: IChartApi;
  readonly slice: Slice | undefined;
  readonly sliced: LoadedBars | undefined;
  readonly visible: { readonly from: SliceIndex; readonly to: SliceIndex };
  readonly prices: Scale | undefined;
  placeAt(x: Coordinate): SliceIndex;
  /** The crosshair may be on another place. */
  report(): void;
}

/** A chart's crosshair: under the pointer, or else at the time that the pointer is on in a linked chart. */
export class Crosshair {
  readonly #grid: ChartGrid;
  readonly #id: string;
  readonly #canvas: Canvas;
  #x: Coordinate | undefined;
  #linkedPlace: SliceIndex | undefined;

  constructor(grid: ChartGrid, id: string, canvas: Canvas, signal: AbortSignal) {
    this.#grid = grid;
    this.#id = id;
    this.#canvas = canvas;
    canvas.chart.subscribeCrosshairMove((event) => this.#moved(event));
    subscribeUntil(signal, grid.linked, ({ pointer }, before) => {
      if (pointer !== before.pointer && this.followLink()) canvas.report();
    });
    signal.addEventListener('abort', () => this.#share(undefined));
  }

  get place(): SliceIndex | undefined {
    const place = this.#x === undefined ? this.#linkedPlace : this.#canvas.placeAt(this.#x);
    return place !== undefined && place >= 0 ? place : undefined;
  }

  /** Returns whether it has, or had, a linked place. */
  followLink(): boolean {
    const { chart, slice, sliced, prices } = this.#canvas;
    const { pointer } = this.#grid.linked.getState();
    const before = this.#linkedPlace;
    const place = (this.#linkedPlace =
      pointer && pointer.chart !== this.#id ? this.#find(pointer) : undefined);
    if (place === undefined) {
      if (before !== undefined && pointer?.chart !== this.#id) chart.clearCrosshairPosition();
      return before !== undefined;
    }
    const { time, close } = slice!.candles;
    const price = pointer!.symbol === symbolKeyOf(sliced!.source) ? pointer!.price : undefined;
    this.#x = undefined;
    prices?.pointAt(time[place], price ?? close[place]);
    return true;
  }

  /** The candle in sight that has the instant in it, or that was the last to close before it. */
  #find({ instant }: NonNullable<Linked['pointer']>): SliceIndex | undefined {
    const { slice, sliced, visible } = this.#canvas;
    if (!slice || !sliced) return undefined;
    const { time } = slice.candles;
    const place = firstAtOrAfter(time, time.length, barTimeOf(sliced, instant) + 1) - 1;
    if (place < visible.from || place >= visible.to) return undefined;
    const isOver =
      place === time.length - 1 &&
      slice.bucket === 1 &&
      instant >= sliced.calendar.endOf(time[place], sliced.facts.interval);
    return isOver ? undefined : place;
  }

  #moved({ point, paneIndex, sourceEvent }: MouseEventParams): void {
    // The library also tells of a crosshair that was put there, whenever its data changes.
    if (this.#linkedPlace !== undefined && !sourceEvent) return;
    const { slice, sliced, prices } = this.#canvas;
    this.#x = point?.x;
    this.#linkedPlace = undefined;
    const time = slice?.candles.time[this.place ?? -1];
    this.#share(
      point && sliced && time !== undefined && isLinked(useWorkspace.getState(), 'crosshair')
        ? {
            chart: this.#id,
            instant: sliced.calendar.startOf(time, sliced.facts.interval),
            symbol: symbolKeyOf(sliced.source),
            price: paneIndex === 0 ? prices?.mapping().priceAt(point.y) : undefined,
          }
        : undefined,
    );
    this.#canvas.report();
  }

  #share(pointer: Linked['pointer']): void {
    const { linked } = this.#grid;
    if (pointer ?? linked.getState().pointer?.chart === this.#id) linked.setState({ pointer });
  }
}
