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

/** How long a bar is. */
export interface Interval {
  /** Its usual spelling: "90m", "1d", "3M". */
  readonly text: string;
  /** For months, a mean. */
  readonly milliseconds: number;
  /** 0 unless it is counted in months. */
  readonly months: number;
}

const MEAN_MONTH = 30.436_875 * DAY;
const MAX_YEARS = 100;

/** Reads "30s", "5m", "4h", "1d", "1w", "3M" or "1y". Only m and M differ by their case. */
export function parseInterval(text: string): Interval {
  const [, digits, written] = /^([1-9]\d*)(s|m|min|h|d|w|wk|mo|y)$/i.exec(text) ?? [];
  const unit = written === 'M' ? 'mo' : written?.toLowerCase();
  const months = unit === 'mo' ? Number(digits) : unit === 'y' ? 12 * Number(digits) : 0;
  const milliseconds = months * MEAN_MONTH || (unit ? parseDuration(digits + unit[0]) : NaN);
  if (!(milliseconds <= MAX_YEARS * 12 * MEAN_MONTH)) {
    throw new RangeError(
      `${JSON.stringify(text)} is not an interval. Write a whole number and s, m, h, d, w or M, such as "4h" or "1M".`,
    );
  }
  const [suffix, size] = UNITS.find(([, length]) => milliseconds % length === 0) ?? UNITS[0];
  return {
    text: months > 0 ? `${months}M` : `${milliseconds / size}${suffix}`,
    milliseconds,
    months,
  };
}

/** The most milliseconds that a bar of an interval lasts, changes of the clocks aside. */
export function longestOf(text: string): number {
  const { months, milliseconds } = parseInterval(text);
  return months > 0 ? Math.ceil(milliseconds / DAY + 0.5) * DAY : milliseconds;
}

export function isInterval(text: string): boolean {
  try {
    return Boolean(parseInterval(text));
  } catch {
    return false;
  }
}

/** A bar interval as traders write it: "5m", "1d", "3M". */
export function formatInterval(milliseconds: number): string {
  if (milliseconds >= 28 * DAY) return `${Math.round(milliseconds / MEAN_MONTH)}M`;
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
