/* Moving the chart by time, which only the engine can turn into bars. */
import { DAY } from '../../core/bars/interval.ts';
import { onceCaughtUp } from '../../client/chart/connection.ts';
import { reachBackTo } from '../../client/chart/earlier.ts';
import { useChartView } from './readout.ts';

export const RANGES: readonly (readonly [name: string, days: number])[] = [
  ['1D', 1],
  ['5D', 5],
  ['1M', 30],
  ['3M', 91],
  ['1Y', 365],
  ['5Y', 1826],
];

async function placeOf(time: number): Promise<number | undefined> {
  await reachBackTo(time);
  return onceCaughtUp(async (client, { facts }) => {
    const [place] = await client.placesOf([time]);
    return Math.max(0, Math.min(facts.count - 1, Math.floor(place)));
  });
}

export async function goTo(time: number): Promise<void> {
  const place = await placeOf(time);
  if (place !== undefined) useChartView.getState().view?.centreOn(place);
}

/** Fits the last so many days of the data to the chart. */
export async function showDays(days: number): Promise<void> {
  const last = await onceCaughtUp((client, { facts }) => client.timesAt([facts.count - 1]));
  const place = last && (await placeOf(last[0] - days * DAY));
  if (place !== undefined) useChartView.getState().view?.showFrom(place + Math.sign(place));
}
