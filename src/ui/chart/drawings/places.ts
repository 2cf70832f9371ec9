/* In a replay the engine cannot tell the holidays ahead, so it would misplace what is drawn there. */
import type { Packed } from '../../../core/bars/packed.ts';
import { onceCaughtUp } from '../../../client/chart/connection.ts';
import { linked } from '../../../client/chart/link.ts';
import { wholeOf } from '../../../client/replay/replay.ts';
import type { LoadedBars } from '../../../client/chart/results.ts';
import { ReplayTimes } from '../../../client/replay/replay-times.ts';

const known = new WeakMap<Packed, ReplayTimes>();

/** The times of all the bars that are being replayed, if any are. */
export async function replayTimes(): Promise<ReplayTimes | undefined> {
  const { feed, market } = await linked();
  const whole = feed && wholeOf(feed.supply);
  if (!whole || !market) return undefined;
  if (!known.has(whole)) known.set(whole, new ReplayTimes(whole, market.facts.interval));
  return known.get(whole);
}

/** The times of places among the bars that were showing. There are none if other bars have come since. */
export function timesAt(
  places: readonly number[],
  shown: LoadedBars,
): Promise<number[] | undefined> {
  return onceCaughtUp(async (client, { epoch, prepended }) => {
    if (epoch !== shown.epoch) return undefined;
    const now = places.map((place) => place + prepended - shown.prepended);
    const times = await replayTimes();
    return times ? Promise.all(now.map((place) => times.timeAt(place))) : client.timesAt(now);
  });
}
