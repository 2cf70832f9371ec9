import type { Choice } from './select-field.tsx';

const EXCHANGE_ZONES = [
  'America/New_York',
  'America/Chicago',
  'Europe/London',
  'Europe/Berlin',
  'Asia/Kolkata',
  'Asia/Shanghai',
  'Asia/Tokyo',
  'Australia/Sydney',
];

/** UTC, the user's own zone and those of the main exchanges, and then all the others. */
export function zoneChoices(chosen: string): Choice[] {
  const own = new Intl.DateTimeFormat().resolvedOptions().timeZone;
  const names = new Set([
    'UTC',
    own,
    ...EXCHANGE_ZONES,
    ...Intl.supportedValuesOf('timeZone'),
    chosen,
  ]);
  return [...names].map((name) => [name, name.replaceAll('_', ' ')]);
}
