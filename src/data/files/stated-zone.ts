/* The zone that a file's own offsets, or its own words, put its times in. */
import { DAY, MINUTE } from '../../core/bars/interval.ts';
import { formatClock } from '../../core/bars/session-names.ts';
import { NAMED_SESSIONS } from '../../core/bars/session.ts';
import { zoneOf } from '../../core/bars/zone.ts';

/** What a file says of the zone of some times. */
export interface StatedZone {
  readonly name?: string;
  /** Some of the times with their offsets: the first, and those around each change. */
  readonly offsets: readonly (readonly [time: number, offset: number])[];
  /** Whether it says nothing, and the times are those of some clock. */
  readonly areWallTimes: boolean;
}

/** The rows at which a column's offset changes, and what to. */
export interface OffsetChanges {
  readonly rows: readonly number[];
  readonly offsets: readonly number[];
}

const MOST_SAMPLES = 200;
const USUAL_ZONES = [
  ...Object.values(NAMED_SESSIONS).map(({ timezone }) => timezone),
  'America/Chicago',
  'America/Denver',
  'America/Los_Angeles',
  'Europe/Athens',
];

/** Samples the offsets of one symbol, whose times are at these ascending rows of the column. */
export function sampleOffsets(
  { rows: changes, offsets }: OffsetChanges,
  times: Float64Array,
  rows: Uint32Array,
): StatedZone['offsets'] {
  if (offsets.length <= 1) return offsets.map((offset) => [times[0], offset]);
  const samples: [number, number][] = [];
  let [change, before] = [0, NaN];
  for (let n = 0; n < rows.length && samples.length < MOST_SAMPLES; n++) {
    while (changes[change + 1] <= rows[n]) change++;
    if (offsets[change] === before) continue;
    if (n > 0) samples.push([times[n - 1], before]);
    samples.push([times[n], (before = offsets[change])]);
  }
  return samples;
}

/** One offset is a zone of its own. Several are those of the first zone that has had them all. */
export function zoneStatedBy(statements: readonly StatedZone[]): string | undefined {
  const named = statements.find(({ name }) => name)?.name;
  const samples = statements.flatMap(({ offsets }) => offsets);
  if (named ?? samples.length === 0) return named;
  const fits = (name: string): boolean =>
    samples.every(([time, offset]) => zoneOf(name).offsetAt(time) === offset);
  const offsets = new Set(samples.map(([, offset]) => offset));
  const zone =
    offsets.size > 1
      ? (USUAL_ZONES.find(fits) ?? Intl.supportedValuesOf('timeZone').find(fits))
      : undefined;
  // With the largest offset, no midnight falls into the day before.
  return zone ?? nameOfOffset(Math.max(...offsets));
}

function nameOfOffset(offset: number): string {
  const size = Math.min(DAY - MINUTE, Math.round(Math.abs(offset) / MINUTE) * MINUTE);
  return size === 0 ? 'UTC' : (offset < 0 ? '-' : '+') + formatClock(size);
}
