/* Sessions in words: "US stock hours, 09:30–16:00 New York". */
import { calendarOf } from './calendar.ts';
import type { Facts } from './dataset.ts';
import { DAY, MINUTE } from './interval.ts';
import { type Hours, isSessionName, NAMED_SESSIONS } from './session.ts';

const WEEKDAYS = ['Sun', 'Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat'];

/** A time of day as "09:30". */
export function formatClock(milliseconds: number): string {
  const minutes = (((milliseconds % DAY) + DAY) % DAY) / MINUTE;
  return [Math.floor(minutes / 60), minutes % 60].map((n) => String(n).padStart(2, '0')).join(':');
}

/** Some hours and days as a session is written. */
export function writeSession(parts: readonly Hours[], days: readonly boolean[]): string {
  const hours = parts.map((part) => part.map(formatClock).join('-').replaceAll(':', '')).join();
  return days.every(Boolean)
    ? hours
    : `${hours}:${days.flatMap((is, n) => (is ? n + 1 : [])).join('')}`;
}

/** "New York" for America/New_York, and "UTC+09:00" for an offset. */
export function placeName(timezone: string): string {
  return timezone
    .replace(/^[+−-]/, 'UTC$&')
    .replace(/.*\//, '')
    .replaceAll('_', ' ');
}

/** A short name, and the whole of it. */
export function describeSession(facts: Facts): { readonly title: string; readonly whole: string } {
  const { session, zone } = calendarOf(facts);
  const place = placeName(zone.name);
  if (!session) return { title: 'All hours', whole: `All hours, with days of ${place}` };
  const { text, parts, days } = session;
  const hours = parts.map((part) => part.map(formatClock).join('–')).join(' and ');
  if (isSessionName(text)) {
    const { title } = NAMED_SESSIONS[text];
    return { title, whole: `${title}, ${hours} ${place}` };
  }
  const names = WEEKDAYS.filter((_, day) => days[day]).join(', ');
  const when = days.every(Boolean)
    ? 'Every day'
    : names.replace('Mon, Tue, Wed, Thu, Fri', 'Mon to Fri');
  if (hours === '00:00–00:00') return { title: when, whole: `${when}, with days of ${place}` };
  return { title: hours, whole: `${when}, ${hours} ${place}` };
}
