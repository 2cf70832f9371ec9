import { DAY } from './interval.ts';

/** Day, week (from Monday), month, quarter and year, all in UTC. */
export type Period = 'D' | 'W' | 'M' | 'Q' | 'Y';

/** The epoch fell on a Thursday, three days into its week. */
const DAYS_FROM_MONDAY_TO_EPOCH = 3;

function startOfMonths(time: number, months: number): number {
  const date = new Date(time);
  return Date.UTC(date.getUTCFullYear(), Math.floor(date.getUTCMonth() / months) * months);
}

/** For each period, the start of the one that a time falls in. */
export const periodStart: Readonly<Record<Period, (time: number) => number>> = {
  D: (time) => Math.floor(time / DAY) * DAY,
  W(time) {
    const week = Math.floor((time / DAY + DAYS_FROM_MONDAY_TO_EPOCH) / 7);
    return (week * 7 - DAYS_FROM_MONDAY_TO_EPOCH) * DAY;
  },
  M: (time) => startOfMonths(time, 1),
  Q: (time) => startOfMonths(time, 3),
  Y: (time) => startOfMonths(time, 12),
};
