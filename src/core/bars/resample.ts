import { byField, checkBarCount } from './bars.ts';
import { calendarOf, type Periods } from './calendar.ts';
import type { Dataset } from './dataset.ts';
import { type Fold, FOLD_OF, FOLDS } from './folds.ts';
import {
  DAY,
  formatInterval,
  inferInterval,
  latestStep,
  lengthOfBar,
  parseInterval,
} from './interval.ts';
import { withinSession } from './within-session.ts';

/** A month of 31 days is not coarser than the usual month, nor is a day of 25 hours. */
const CALENDAR_SLACK = 1.05;

/** Whether bars of this interval can be made from bars with steps of that many milliseconds. */
export function canResample(step: number, interval: string): boolean {
  return !isCoarser(step, parseInterval(interval).milliseconds);
}

/** Whether bars of the first length are longer than those of the second. */
export function isCoarser(length: number, other: number): boolean {
  return length > other * CALENDAR_SLACK;
}

/** Merges bars into those of a coarser interval, by their calendar. Each goes to the period that it starts in. */
export function resample(data: Dataset, interval: string): Dataset {
  const { time } = data.bars;
  const step = latestStep(time);
  // A few bars that lie far apart may only be missing their neighbours.
  if (time.length > 10 && !canResample(Math.min(step, data.facts?.interval ?? step), interval)) {
    throw new RangeError(
      `These bars are ${formatInterval(step)} apart, so they cannot be made into finer bars of ${interval}.`,
    );
  }
  return {
    ...mergeRows(
      withinSession(data),
      calendarOf(data.facts).periodsOf(interval),
      data.facts?.interval ?? inferInterval(time),
    ),
    facts: { ...data.facts, interval: parseInterval(interval).milliseconds },
  };
}

/**
 * One bar for each period that has rows. Their times must not descend, but may repeat. Rows are
 * instants, unless they are bars of an `interval` of a day or more.
 */
export function mergeRows(
  { bars, extras }: Dataset,
  periods: Periods,
  interval: number = 0,
): Dataset {
  const { time } = bars;
  const stamps: number[] = [];
  const firstRows: number[] = [];
  let end = -Infinity;
  for (let row = 0; row < time.length; row++) {
    if (interval < DAY && time[row] < end) continue;
    const bounds = periods(time[row], interval && lengthOfBar(time, row, interval));
    if (bounds.end <= end) continue;
    checkBarCount(stamps.push(bounds.stamp));
    firstRows.push(row);
    end = bounds.end;
  }
  firstRows.push(time.length);

  function fold(column: Float64Array, how: Fold): Float64Array {
    const folded = new Float64Array(stamps.length);
    for (let bar = 0; bar < folded.length; bar++)
      folded[bar] = how(column, firstRows[bar], firstRows[bar + 1]);
    return folded;
  }

  return {
    bars: byField((field) =>
      field === 'time' ? Float64Array.from(stamps) : fold(bars[field], FOLD_OF[field]),
    ),
    extras: extras.map((extra) => ({
      ...extra,
      values: fold(extra.values, extra.isFlow ? FOLDS.sum : FOLDS.last),
    })),
  };
}
