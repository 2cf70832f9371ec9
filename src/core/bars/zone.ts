import { DAY, MINUTE } from './interval.ts';

/**
 * A time zone. A "wall time" is what its clocks show, counted like a Unix time: an instant plus the
 * offset at that instant.
 */
export interface Zone {
  readonly name: string;
  /** Milliseconds ahead of UTC. */
  readonly offsetAt: (time: number) => number;
}

export const UTC: Zone = { name: 'UTC', offsetAt: () => 0 };

const OFFSET = /^(?:UTC|GMT)?([+−-])(\d\d?)(?::?(\d\d))?(?::(\d\d))?$/i;
/** No zone changes its clocks twice within this time. */
const SPELL = 7 * DAY;

const zones = new Map<string, Zone>([[UTC.name, UTC]]);

/** Milliseconds in an offset such as "+05:30" or "UTC-4". */
export function parseOffset(text: string): number | undefined {
  const match = OFFSET.exec(text);
  if (!match) return undefined;
  const [, sign, hours, minutes = 0, seconds = 0] = match;
  if (+hours > 18 || +minutes > 59) return undefined;
  return (sign === '+' ? 1 : -1) * ((60 * +hours + +minutes) * MINUTE + 1000 * +seconds);
}

/** The zone with an IANA name, or with a fixed offset. */
export function zoneOf(name: string = UTC.name): Zone {
  let zone = zones.get(name);
  if (!zone) {
    const fixed = parseOffset(name);
    zone = { name, offsetAt: fixed === undefined ? offsetsOf(name) : (): number => fixed };
    zones.set(name, zone);
  }
  return zone;
}

export function isZone(name: string): boolean {
  try {
    return Boolean(zoneOf(name));
  } catch {
    return false;
  }
}

/**
 * The instant at which a zone's clocks show a wall time. In the hour that comes twice, `which` says
 * which. A time that the clocks skipped is counted on from before they did.
 */
export function instantOf(zone: Zone, wall: number, which: 'first' | 'second' = 'first'): number {
  const before = zone.offsetAt(wall - DAY);
  const after = zone.offsetAt(wall + DAY);
  if (before === after || zone.offsetAt(wall - after) !== after) return wall - before;
  const isTwice = zone.offsetAt(wall - before) === before;
  return isTwice && which === 'first' ? wall - before : wall - after;
}

/** The first instant at which a zone's clocks have reached a wall time. Later wall times never give earlier instants. */
export function firstInstantOf(zone: Zone, wall: number): number {
  let high = instantOf(zone, wall);
  const skipped = high + zone.offsetAt(high) - wall;
  for (let low = high - skipped; high - low > 1;) {
    const middle = Math.floor((low + high) / 2);
    if (middle + zone.offsetAt(middle) < wall) low = middle;
    else high = middle;
  }
  return high;
}

function formatFor(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    throw new RangeError(
      `${JSON.stringify(timeZone)} is not a time zone. Write a name such as America/New_York, or an offset such as +05:30.`,
    );
  }
}

/** Intl takes microseconds for an answer, so it is asked about each week only once. */
function offsetsOf(name: string): Zone['offsetAt'] {
  const format = formatFor(name);
  const ask = (time: number): number => parseOffset(format.format(time).split(' ').at(-1)!) ?? 0;
  const spells = new Map<number, { before: number; change: number; after: number }>();

  function survey(start: number): { before: number; change: number; after: number } {
    let [low, change] = [start, start + SPELL];
    const [before, after] = [ask(low), ask(change)];
    if (before === after) return { before, change, after };
    while (change - low > 1) {
      const middle = Math.floor((low + change) / 2);
      if (ask(middle) === before) low = middle;
      else change = middle;
    }
    return { before, change, after };
  }

  let [last, spell] = [0, survey(0)];
  return (time) => {
    const index = Math.floor(time / SPELL);
    if (index !== last) {
      if (!spells.has(index)) spells.set(index, survey(index * SPELL));
      spell = spells.get((last = index))!;
    }
    return time < spell.change ? spell.before : spell.after;
  };
}
