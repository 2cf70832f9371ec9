/* Tells from a whole column what bare numbers mean as times. */
import { DAY } from '../../../core/bars/interval.ts';
import { clockOf, dateOf } from './dates.ts';

export interface Counting {
  /** Whether the results are instants. If not, they are wall times. */
  readonly isInstant: boolean;
  /** Milliseconds, or NaN for a number that does not fit. */
  readonly toTime: (value: number) => number;
  readonly note?: string;
}

/** Spreadsheets count days from 30 December 1899. */
const SERIAL_OF_1970 = 25_569;
const LAST_TIME = Date.UTC(10_000, 0);
const FIRST_TIME = Date.UTC(1000, 0);

/**
 * How a column counts. Under a heading that says "date", a small number is not taken for a few
 * seconds after 1970.
 */
export function countingOf(values: Float64Array, isHeadedDate: boolean): Counting {
  let [lowest, highest] = [Infinity, -Infinity];
  for (const value of values)
    [lowest, highest] = [Math.min(lowest, value), Math.max(highest, value)];

  // As 2024, 202401, 20240131, and so on to the second.
  const digits = String(Math.floor(highest)).length;
  const unit = 10 ** (digits - 4);
  if (digits % 2 === 0 && digits <= 14 && lowest >= 1800 * unit && highest < 2100 * unit) {
    const toTime = (value: number): number => fromCompact(value, digits);
    // Unix times have ten or twelve digits too, but do not all spell dates.
    const spellsDates = (): boolean => values.every((value) => !Number.isNaN(toTime(value)));
    // A few of them may by chance, as 1801011600 does in January 2027.
    const mayBeChance = digits === 10 && values.length < 4 && lowest < 1970 * unit;
    if (digits === 8 || digits === 14 || (!mayBeChance && spellsDates()))
      return { isInstant: false, toTime };
  }
  if (lowest >= (isHeadedDate ? 3000 : 10_000) && highest < 80_000) {
    return {
      isInstant: false,
      // A fraction of a day is often cut short, so it is good to the second only.
      toTime: (days) => Math.round((days - SERIAL_OF_1970) * (DAY / 1000)) * 1000,
      note: 'Read the dates as the day numbers of a spreadsheet.',
    };
  }

  const largest = Math.max(-lowest, highest);
  if (isHeadedDate && largest < 1e8) return { isInstant: true, toTime: () => NaN };
  const isMixed = values.some((value, row) => isOtherUnit(value, values[row - 1]));
  return {
    isInstant: true,
    toTime(value) {
      const time = fromUnix(value, isMixed ? Math.abs(value) : largest);
      return time >= FIRST_TIME && time < LAST_TIME ? time : NaN;
    },
    note: isMixed ? 'The Unix times are in different units; each was read by its size.' : undefined,
  };
}

/** Whether a number could be a time in a file with no headings to say so. */
export function looksLikeTime(value: number): boolean {
  const digits = String(Math.floor(value)).length;
  const isCompact = [8, 12, 14].includes(digits) && /^(19|20)/.test(String(value));
  if (isCompact && !Number.isNaN(fromCompact(value, digits))) return true;
  const time = fromUnix(value, value);
  return time > Date.UTC(1980, 0) && time < Date.UTC(2050, 0);
}

/** No two neighbours in one unit are a hundred times apart, unless one is in early 1970. */
function isOtherUnit(a: number, b: number): boolean {
  return Math.min(a, b) > 1e8 && Math.max(a, b) > 100 * Math.min(a, b);
}

/** 10¹¹ seconds is the year 5138 and 10¹¹ milliseconds is 1973, and likewise for each finer unit. */
function fromUnix(value: number, size: number): number {
  if (size < 1e11) return Math.round(value * 1e6) / 1000;
  if (size < 1e14) return value;
  // Nanoseconds do not fit a double, and must not end up just short of their minute.
  return (size < 1e17 ? value : Math.round(value / 1000)) / 1000;
}

function fromCompact(value: number, digits: number): number {
  if (!Number.isInteger(value)) return NaN;
  const whole = value * 10 ** (14 - digits);
  const part = (place: number): number => Math.floor(whole / 10 ** place) % 100;
  const date = dateOf(Math.floor(whole / 1e10), digits < 6 ? 1 : part(8), digits < 8 ? 1 : part(6));
  return date + clockOf(part(4), part(2), part(0));
}

/** Turns a column such as 093000, 930 or 0.3958 into times of day. `width` is its longest text. */
export function clockCounting(values: Float64Array, width: number): (value: number) => number {
  if (values.every((value) => value < 1)) return (share) => Math.round(share * 86_400) * 1000;
  const scale = width <= 2 ? 10_000 : width <= 4 ? 100 : width <= 6 ? 1 : 0.001;
  return (value) => {
    // 9.5 may be half past nine, or ten to ten.
    if (scale > 1 && !Number.isInteger(value)) return NaN;
    const digits = value * scale;
    return clockOf(Math.floor(digits / 1e4), Math.floor(digits / 100) % 100, digits % 100);
  };
}
