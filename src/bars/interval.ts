export const MINUTE = 60_000;
export const DAY = 86_400_000;

const UNITS: readonly (readonly [suffix: string, milliseconds: number])[] = [
  ['w', 7 * DAY],
  ['d', DAY],
  ['h', 60 * MINUTE],
  ['m', MINUTE],
  ['s', 1000],
];

export const DURATION = /^([1-9]\d*)([smhdw])$/;

/** Milliseconds in a duration such as "90s", "15m", "4h", "1d" or "2w". */
export function parseDuration(text: string): number {
  const [, count, suffix] = DURATION.exec(text) ?? [];
  const unit = UNITS.find(([name]) => name === suffix);
  if (!unit) {
    throw new RangeError(
      `"${text}" is not a duration. Write a whole number and s, m, h, d or w, such as "4h".`,
    );
  }
  return Number(count) * unit[1];
}

/** A bar interval as traders write it: "5m", "1d", "3M". */
export function formatInterval(milliseconds: number): string {
  if (milliseconds >= 28 * DAY) return `${Math.round(milliseconds / (30.44 * DAY))}M`;
  const unit = UNITS.find(([, size]) => milliseconds % size === 0);
  return unit ? `${milliseconds / unit[1]}${unit[0]}` : `${milliseconds}ms`;
}

/**
 * The commonest step between the latest bars, so that nights, weekends and missing bars do not
 * count. A day when there are too few bars to tell.
 */
export function inferInterval(times: Float64Array): number {
  const counts = new Map<number, number>();
  for (let index = Math.max(1, times.length - 1000); index < times.length; index++) {
    const step = times[index] - times[index - 1];
    counts.set(step, (counts.get(step) ?? 0) + 1);
  }
  const ranked = [...counts].toSorted(([stepA, a], [stepB, b]) => b - a || stepA - stepB);
  return ranked.at(0)?.[0] ?? DAY;
}
