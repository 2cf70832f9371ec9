import { type IChartApi, type ISeriesApi, LineSeries, type Time } from 'lightweight-charts';

/** Empty places after the last bar, by which the time axis and the crosshair carry on. */
export class TimesAhead {
  readonly #series: ISeriesApi<'Line'>;
  #times: Float64Array = new Float64Array(0);

  constructor(chart: IChartApi) {
    this.#series = chart.addSeries(LineSeries, {
      priceScaleId: 'ahead',
      lastValueVisible: false,
      priceLineVisible: false,
    });
  }

  /** New times make the library lay its axis out again, which a tick should not. */
  show(times: Float64Array): void {
    const before = this.#times;
    if (before.length === times.length && times.every((time, n) => time === before[n])) return;
    this.#times = times;
    this.#series.setData(Array.from(times, (time) => ({ time: (time / 1000) as Time })));
  }
}
