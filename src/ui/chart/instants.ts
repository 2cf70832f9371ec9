/* Between the times of bars and instants. They differ where a bar is stamped with its date, and not its open. */
import { isDated } from '../../core/bars/calendar.ts';
import { DAY } from '../../core/bars/interval.ts';
import type { LoadedBars } from '../../client/chart/results.ts';
import type { Timestamp } from '../../core/units.ts';

const areDated = ({ facts }: LoadedBars): boolean => isDated(facts.first ?? NaN, facts.interval);

/** A share of a date is that share of its trading hours. */
export function instantOf(loaded: LoadedBars, time: Timestamp): Timestamp {
  if (!areDated(loaded)) return time;
  const date = Math.floor(time / DAY) * DAY;
  const [open, close] = hoursOf(loaded, date);
  return open + ((close - open) * (time - date)) / DAY;
}

export function barTimeOf(loaded: LoadedBars, instant: Timestamp): Timestamp {
  if (!areDated(loaded)) return instant;
  const date = loaded.calendar.dateOf(instant);
  const [open, close] = hoursOf(loaded, date);
  return date + Math.max(0, Math.min(DAY - 1, (DAY * (instant - open)) / (close - open) || 0));
}

function hoursOf({ calendar }: LoadedBars, date: Timestamp): [Timestamp, Timestamp] {
  const open = calendar.startOf(date, DAY);
  return [open, Math.max(open, calendar.endOf(date, DAY))];
}
