import { isInterval, longestOf } from '../../bars/interval.ts';

const LEAST = 500;
/** After this many lengths, even Wilder's slow average has forgotten its start to nine digits. */
const LENGTHS_TO_FORGET = 20;
const MOST_BEYOND_TWO_LENGTHS = 5000;
const MOST_FOR_A_TIMEFRAME = 30_000;
const LONGEST_LENGTH = 100_000;

/**
 * How many earlier bars of so many milliseconds an indicator needs, judged by the largest whole number in
 * its settings.
 */
export function warmUpFor(settings: unknown, step: number, timeframe?: string): number {
  const length = largestIn(settings);
  const own = Math.min(LENGTHS_TO_FORGET * length, 2 * length + MOST_BEYOND_TWO_LENGTHS);
  const ratio = timeframe !== undefined && isInterval(timeframe) ? longestOf(timeframe) / step : 1;
  return Math.ceil(Math.max(LEAST, own, Math.min(ratio * own, MOST_FOR_A_TIMEFRAME)));
}

function largestIn(value: unknown): number {
  if (typeof value === 'number')
    return Number.isInteger(value) && value <= LONGEST_LENGTH ? value : 0;
  // In a pipeline or a script, a length is an argument.
  const parts: unknown[] =
    typeof value === 'string'
      ? Array.from(value.matchAll(/[(,=]\s*(\d+)(?=\s*[,)])/g), ([, digits]) => Number(digits))
      : Object.values(value ?? {});
  return Math.max(0, ...parts.map(largestIn));
}
