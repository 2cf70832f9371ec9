import { MINUTE } from '../../bars/interval.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;
const NO_VALUE = /^(|null|nan|n\/?a|#n\/a|none|-|\.)$/i;
const ISO_TIME =
  /^(\d{4})[-/.]?(\d\d)[-/.]?(\d\d)(?:[T ](\d\d?):(\d\d)(?::(\d\d(?:\.\d+)?))?)? ?(?:Z|UTC|([+-])(\d\d):?(\d\d)?)?$/;

/** A plain decimal number, NaN for an empty cell, and nothing for any other text. */
export function parseNumber(cell: string): number | undefined {
  if (!DECIMAL.test(cell)) return NO_VALUE.test(cell) ? NaN : undefined;
  const value = Number(cell);
  return Number.isFinite(value) ? value : undefined;
}

/** Milliseconds for a year-first date or time, which is UTC unless it gives an offset. */
export function parseDate(cell: string): number | undefined {
  const match = ISO_TIME.exec(cell);
  if (!match) return undefined;
  const [
    ,
    year,
    month,
    day,
    hour = 0,
    minute = 0,
    second = 0,
    sign,
    zoneHours = 0,
    zoneMinutes = 0,
  ] = match;
  const midnight = Date.UTC(+year, +month - 1, +day);
  const isReal =
    +year >= 1000 && +day >= 1 && new Date(midnight).getUTCMonth() === +month - 1 && +day <= 31;
  if (!isReal || +hour > 23 || +minute > 59 || +second >= 60) return undefined;
  const offset = (sign === '-' ? -1 : 1) * (60 * +zoneHours + +zoneMinutes);
  return midnight + (60 * +hour + +minute - offset) * MINUTE + Math.round(+second * 1000);
}

/**
 * Whether a column that starts with this cell holds Unix times. 20240131 and 202401310930 are dates.
 * Under the heading "date", so is a short number, as spreadsheets count days.
 */
export function isEpoch(cell: string, isHeadedDate: boolean): boolean {
  const isCompactDate = /^(1[89]|20)\d\d(0[1-9]|1[0-2])[0-3]\d(\d{4}|\d{6})?$/.test(cell);
  return (isHeadedDate ? /^-?\d{9,}(\.\d+)?$/ : /^-?\d+(\.\d+)?$/).test(cell) && !isCompactDate;
}

/**
 * Turns Unix times into milliseconds, in place. The largest one tells the unit: 10¹¹ seconds is the
 * year 5138 and 10¹¹ milliseconds is 1973, and likewise for each finer unit.
 */
export function epochsToMilliseconds(times: Float64Array): void {
  const largest = times.reduce((most, time) => Math.max(most, Math.abs(time)), 0);
  const perSecond = [1, 1e3, 1e6, 1e9].find((unit) => largest < unit * 1e11);
  if (!perSecond) throw new Error(`${largest} is too large to be a Unix time.`);
  // A time far below its neighbour, yet plausible in a coarser unit, is not really in early 1970.
  const isCoarser = (time: number, row: number): boolean =>
    time > 1e8 && (times[row - 1] > 100 * time || times[row + 1] > 100 * time);
  if (perSecond > 1 && times.some(isCoarser)) {
    throw new Error(
      'The Unix times are in different units. Write them all in seconds or all in milliseconds.',
    );
  }
  for (let row = 0; row < times.length; row++) {
    times[row] = Math.round(perSecond === 1 ? times[row] * 1000 : times[row] / (perSecond / 1000));
  }
}
