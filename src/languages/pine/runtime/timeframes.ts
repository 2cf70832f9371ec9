/* Pine's names for timeframes, such as "60" and "D", and ours, such as "1h" and "1d". */
import { DAY, MINUTE, monthsIn, parseInterval, WEEK } from '../../../core/bars/interval.ts';

const TIMEFRAME = /^(\d{0,5})([SHDWM]?)$/i;
const SUFFIXES = new Map(Object.entries({ '': 'm', S: 's', H: 'h', D: 'd', W: 'w', M: 'M' }));

/** The empty one is the chart's own. */
export function isTimeframe(text: string): boolean {
  return TIMEFRAME.test(text) && !/^0+\D?$/.test(text);
}

export function intervalOf(timeframe: string): string {
  if (!isTimeframe(timeframe)) {
    const name = JSON.stringify(timeframe);
    throw new RangeError(`${name} is not a timeframe. Write one such as "15", "240", "D" or "W".`);
  }
  const [, count, unit] = TIMEFRAME.exec(timeframe)!;
  return parseInterval(Number(count || 1) + SUFFIXES.get(unit.toUpperCase())!).text;
}

export interface Timeframe {
  readonly count: number;
  /** Minutes have none. */
  readonly unit: 'S' | '' | 'D' | 'W' | 'M';
}

export function timeframeIn(milliseconds: number): Timeframe {
  if (monthsIn(milliseconds) > 0) return { count: monthsIn(milliseconds), unit: 'M' };
  if (milliseconds % WEEK === 0) return { count: milliseconds / WEEK, unit: 'W' };
  if (milliseconds % DAY === 0) return { count: milliseconds / DAY, unit: 'D' };
  if (milliseconds % MINUTE === 0) return { count: milliseconds / MINUTE, unit: '' };
  return { count: Math.ceil(milliseconds / 1000), unit: 'S' };
}

/** Before version 6, a count of one is left out of days, weeks and months. */
export function writeTimeframe({ count, unit }: Timeframe, hasCount: boolean = false): string {
  return count === 1 && !hasCount && /[DWM]/.test(unit) ? unit : count + unit;
}

export function timeframeOf(interval: string): string {
  return writeTimeframe(timeframeIn(parseInterval(interval).milliseconds));
}
