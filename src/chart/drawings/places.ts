/* In a replay the engine cannot tell the nights and weekends ahead, so it would misplace what is drawn there. */
import type { Packed } from '../../bars/packed.ts';
import { onceCaughtUp } from '../../bridge/connection.ts';
import { linked } from '../../bridge/link.ts';
import { wholeOf } from '../../bridge/replay.ts';
import type { Market } from '../../bridge/results.ts';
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

/** The times of places among the bars that were showing. There are none if other bars have come since. */
export function timesAt(places: readonly number[], shown: Market): Promise<number[] | undefined> {
  return onceCaughtUp(async (client, { epoch, prepended }) => {
    if (epoch !== shown.epoch) return undefined;
    const now = places.map((place) => place + prepended - shown.prepended);
    const calendar = await replayCalendar();
    return calendar ? Promise.all(now.map((place) => calendar.timeAt(place))) : client.timesAt(now);
  });
}
