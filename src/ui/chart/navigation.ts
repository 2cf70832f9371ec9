/* Moving the chart by time, which only the engine can turn into bars. */
import { DAY } from '../../core/bars/interval.ts';
import type { ChartSession } from '../../client/chart/chart-session.ts';
import type { Timestamp } from '../../core/units.ts';
import { barAt } from './place.ts';

export const RANGES: readonly (readonly [name: string, days: number])[] = [
  ['1D', 1],
  ['5D', 5],
  ['1M', 30],
  ['3M', 91],
  ['1Y', 365],
  ['5Y', 1826],
];

/** `time` is as the chart's bars are stamped. */
export async function goTo(chart: ChartSession, time: Timestamp): Promise<void> {
  const bar = await barAt(chart, time);
  if (bar !== undefined) chart.view.getState().handle?.centreOn(bar);
}

/** Fits the last so many days of the data to the chart. */
export async function showDays(chart: ChartSession, days: number): Promise<void> {
  const start = await chart.onceCaughtUp(async (client, loaded) => {
    const [last] = await client.timesAt([loaded.facts.count - 1]);
    return last - days * DAY;
  });
  const bar = start === undefined ? undefined : await barAt(chart, start);
  if (bar !== undefined) chart.view.getState().handle?.showFrom(bar + Math.sign(bar));
}
