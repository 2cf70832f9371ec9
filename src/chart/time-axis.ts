/* The chart library knows only UTC. Its times stay in UTC, and its labels are made to follow a zone. */
import {
  type ChartOptions,
  createChartEx,
  type DeepPartial,
  defaultHorzScaleBehavior,
  type IChartApi,
  type Mutable,
  TickMarkType,
  type Time,
  type TimeScalePoint,
} from 'lightweight-charts';
import { DAY, MINUTE } from '../bars/interval.ts';
import type { Zone } from '../bars/zone.ts';
import { formatTime, wallTime } from '../ui/format.ts';

/** How the times of the chart's bars are to be read. */
export interface Clock {
  readonly zone: Zone;
  readonly interval: number;
}

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

/** A chart whose time axis marks the days, months and years of the zone that `clock` gives. */
export function createZonedChart(
  element: HTMLElement,
  options: DeepPartial<ChartOptions>,
  clock: () => Clock,
): IChartApi {
  class ZonedAxis extends defaultHorzScaleBehavior() {
    override fillWeightsForPoints(points: readonly Mutable<TimeScalePoint>[], start: number): void {
      const { zone, interval } = clock();
      if (zone.name === 'UTC') return super.fillWeightsForPoints(points, start);
      const shifted = points.map((point) => {
        const seconds = wallTime(this.key(point.time) * 1000, interval, zone) / 1000;
        return { ...point, time: this.convertHorzItemToInternal(seconds as Time) };
      });
      super.fillWeightsForPoints(shifted, start);
      for (const [n, point] of points.entries()) point.timeWeight = shifted[n].timeWeight;
    }
  }
  return createChartEx<Time, ZonedAxis>(element, new ZonedAxis(), options);
}

export function clockOptions({ zone, interval }: Clock): DeepPartial<ChartOptions> {
  function tickMarkFormatter(seconds: Time, kind: TickMarkType): string {
    const date = new Date(wallTime(Number(seconds) * 1000, interval, zone));
    if (kind === TickMarkType.Year) return String(date.getUTCFullYear());
    if (kind === TickMarkType.Month) return MONTHS[date.getUTCMonth()];
    if (kind === TickMarkType.DayOfMonth) return String(date.getUTCDate());
    return date.toISOString().slice(11, kind === TickMarkType.Time ? 16 : 19);
  }
  return {
    timeScale: {
      timeVisible: interval < DAY,
      secondsVisible: interval < MINUTE,
      tickMarkFormatter,
    },
    localization: {
      timeFormatter: (seconds: Time) => formatTime(Number(seconds) * 1000, interval, zone),
    },
  };
}
