import { useShallow } from 'zustand/shallow';
import { UTC_CALENDAR } from '../../core/bars/calendar.ts';
import { DAY } from '../../core/bars/interval.ts';
import { zoneOf } from '../../core/bars/zone.ts';
import type { Clock } from '../format.ts';
import { useWorkspace } from '../../state/workspace/store.ts';
import { type LoadedBars, useResults } from './results.ts';

/** Times are shown in the zone that the user has chosen, or else in the market's own. */
export function clockOf(
  market: LoadedBars | undefined,
  timezone: string | undefined,
): Required<Clock> {
  const calendar = market?.calendar ?? UTC_CALENDAR;
  const zone = timezone === undefined ? calendar.zone : zoneOf(timezone);
  return { calendar, zone, interval: market?.facts.interval ?? DAY };
}

export function currentClock(): Required<Clock> {
  return clockOf(useResults.getState().market, useWorkspace.getState().timezone);
}

export function useClock(): Required<Clock> {
  const timezone = useWorkspace((workspace) => workspace.timezone);
  return useResults(useShallow(({ market }) => clockOf(market, timezone)));
}
