/* In a replay the engine cannot tell the nights and weekends ahead, so it would misplace what is drawn there. */
import type { Packed } from '../../bars/packed.ts';
import { whilePublished } from '../../bridge/connection.ts';
import { linked } from '../../bridge/link.ts';
import { wholeOf } from '../../bridge/replay.ts';
import { Calendar } from './calendar.ts';

const calendars = new WeakMap<Packed, Calendar>();

/** The times of all the bars that are being replayed, if any are. */
export async function replayCalendar(): Promise<Calendar | undefined> {
  const { feed, market } = await linked();
  const whole = feed && wholeOf(feed.supply);
  if (!whole || !market) return undefined;
  if (!calendars.has(whole)) calendars.set(whole, new Calendar(whole, market.facts.interval));
  return calendars.get(whole);
}

export async function timesAt(places: readonly number[]): Promise<number[] | undefined> {
  const calendar = await replayCalendar();
  return calendar
    ? Promise.all(places.map((place) => calendar.timeAt(place)))
    : whilePublished((client) => client.timesAt(places));
}
