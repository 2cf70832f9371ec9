import { byField, checkBarCount } from './bars.ts';
import type { Dataset } from './dataset.ts';
import { type Fold, FOLD_OF, FOLDS } from './folds.ts';
import { formatInterval, inferInterval, parseInterval } from './interval.ts';
import { areDates, type Periods, periodsOf } from './periods.ts';
import { UTC, type Zone } from './zone.ts';

/** A month of 31 days is not coarser than the usual month, nor is a day of 25 hours. */
const CALENDAR_SLACK = 1.05;

/** Whether bars of this interval can be made from bars with steps of that many milliseconds. */
export function canResample(step: number, interval: string): boolean {
  return parseInterval(interval).milliseconds * CALENDAR_SLACK >= step;
}

/** Merges bars into those of a coarser interval. Each goes to the period that it starts in. */
export function resample(data: Dataset, interval: string, zone: Zone = UTC): Dataset {
  const { time } = data.bars;
  const step = inferInterval(time);
  // A few bars that lie far apart may only be missing their neighbours.
  if (time.length > 10 && !canResample(step, interval)) {
    throw new RangeError(
      `These bars are ${formatInterval(step)} apart, so they cannot be made into finer bars of ${interval}.`,
    );
  }
  return mergeRows(data, periodsOf(interval, areDates(time) ? UTC : zone));
}

/** One bar for each period that has rows. Their times must not descend, but may repeat. */
export function mergeRows({ bars, extras }: Dataset, periods: Periods): Dataset {
  const starts: number[] = [];
  const firstRows: number[] = [];
  let end = -Infinity;
  for (let row = 0; row < bars.time.length; row++) {
    if (bars.time[row] < end) continue;
    const bounds = periods(bars.time[row]);
    checkBarCount(starts.push(bounds[0]));
    firstRows.push(row);
    end = bounds[1];
  }
  firstRows.push(bars.time.length);

  function fold(column: Float64Array, how: Fold): Float64Array {
    const folded = new Float64Array(starts.length);
    for (let bar = 0; bar < folded.length; bar++)
      folded[bar] = how(column, firstRows[bar], firstRows[bar + 1]);
    return folded;
  }

  return {
    bars: byField((field) =>
      field === 'time' ? Float64Array.from(starts) : fold(bars[field], FOLD_OF[field]),
    ),
    extras: extras.map((extra) => ({
      ...extra,
      values: fold(extra.values, extra.isFlow ? FOLDS.sum : FOLDS.last),
    })),
  };
}
