import { calendarOf } from './calendar.ts';
import type { Facts } from './dataset.ts';
import { DAY } from './interval.ts';
import { writeSession } from './session-names.ts';

/**
 * The facts of a data set as it is with only its regular hours, and with its extended ones too. A
 * session that has no named extension is widened to whole days.
 */
export function hoursOf(facts: Facts): { readonly regular: Facts; readonly extended: Facts } {
  const { session, zone } = calendarOf(facts);
  if (!session) return { regular: facts, extended: facts };
  if (session.text.startsWith('us-stocks'))
    return {
      regular: { ...facts, session: 'us-stocks' },
      extended: { ...facts, session: 'us-stocks-extended' },
    };
  const start = Math.min(0, session.parts[0][0]);
  const whole = writeSession([[start, start + DAY]], session.days);
  return { regular: facts, extended: { ...facts, session: whole, timezone: zone.name } };
}
