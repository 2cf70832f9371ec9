/* What the headings of the time columns say about their zone. */
import { isZone, parseOffset, UTC, type Zone, zoneOf } from '../../../core/bars/zone.ts';

const OFFSET = /\b(?:utc|gmt) ?([+−-]) ?(\d\d?(?::?\d\d)?)/i;
const PLACE = /\b[A-Z][a-z]+\/[A-Z][A-Za-z_]+/;
/** "EST" and "EET" are written all the year round, by some for the summer's time too. */
const ABBREVIATION = /\b([ECMP][SD]?T|[CEW]ES?T|AE[SD]T|[BIJK]ST|MSK|HKT|SGT)\b/;

/** The zone in "Gmt time", "Time (UTC+8)" or "Time (Europe/London)". */
export function zoneIn(heading: string): Zone | undefined {
  const words = heading.replaceAll('_', ' ');
  const offset = OFFSET.exec(words)?.slice(1).join('');
  if (offset !== undefined) return parseOffset(offset) === undefined ? undefined : zoneOf(offset);
  if (/\b(utc|gmt)\b/i.test(words)) return UTC;
  const place = PLACE.exec(heading)?.[0];
  return place !== undefined && isZone(place) ? zoneOf(place) : undefined;
}

/** A zone's letters, which are too loosely used to convert times by. */
export function zoneHintIn(heading: string): string | undefined {
  return ABBREVIATION.exec(heading.replaceAll('_', ' '))?.[0];
}
