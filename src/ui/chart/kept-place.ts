/* Keeps the view's place in time while the bars of one symbol are replaced by others of it. */
import { isDated } from '../../core/bars/calendar.ts';
import { onceCaughtUp } from '../../client/chart/connection.ts';
import { reachBackTo } from '../../client/chart/earlier.ts';
import { useReplay } from '../../client/replay/replay.ts';
import type { LoadedBars } from '../../client/chart/results.ts';
import { symbolKeyOf } from '../../data/data-source.ts';
import type { Slice } from '../../host/protocol.ts';

/**
 * The last instant of the last bar in sight, where `to` is the place after it. There is none to keep
 * for another symbol, for a view of the latest bar, or for a replay that has just begun.
 */
export function edgeToKeep(
  before: LoadedBars,
  slice: Slice,
  to: number,
  now: LoadedBars,
): number | undefined {
  const { time } = slice.candles;
  const showsLatest = (slice.first + to) * slice.bucket >= slice.barCount;
  const isSameSymbol = symbolKeyOf(before.source) === symbolKeyOf(now.source);
  const isOtherView =
    before.facts.interval !== now.facts.interval || before.calendar !== now.calendar;
  if (showsLatest || !isSameSymbol || !isOtherView || to < 1) return undefined;
  const { calendar, facts } = before;
  const last = time[Math.min(to, time.length) - 1];
  const edge = calendar.endOf(last, facts.interval) - 1;
  return Math.min(edge, useReplay.getState().reached ?? Infinity);
}

/** The place just after the bar that has an instant in it. There is none if that is out of reach. */
export async function placeOfEdge(instant: number): Promise<number | undefined> {
  try {
    await reachBackTo(instant);
    return await onceCaughtUp(async (client, { calendar, facts }) => {
      // A day may be stamped with its date, which a session can begin before.
      const isDates = isDated(facts.first ?? NaN, facts.interval);
      const [place] = await client.placesOf([isDates ? calendar.dateOf(instant) : instant]);
      return Math.max(0, Math.min(facts.count - 1, Math.floor(place))) + 1;
    });
  } catch {
    return undefined;
  }
}
