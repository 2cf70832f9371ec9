/*
 * In a short window the extreme changes so often that the processor keeps guessing "which is
 * larger?" wrong. These forms work the answer out from the difference instead. Their only branch
 * asks whether that arithmetic is exact, which for neighbouring prices it always is. In a long
 * window the plain comparison is rarely wrong, and wins.
 */
import { operators } from '../../swag/index.ts';

const SHORT = 96;

function larger(older: number, newer: number): number {
  const half = 0.5 * (newer - older);
  if (older + (half + half) - newer !== 0) return older > newer ? older : newer;
  return older + (half + Math.abs(half));
}

function smaller(older: number, newer: number): number {
  const half = 0.5 * (newer - older);
  if (older + (half + half) - newer !== 0) return older < newer ? older : newer;
  return older + (half - Math.abs(half));
}

/** The fastest function that gives the same results as `combine` in a window of this length. */
export function fastestForm<Combine>(combine: Combine, length: number): Combine {
  if (length > SHORT) return combine;
  if (combine === operators.max.combine) return larger as Combine;
  return combine === operators.min.combine ? (smaller as Combine) : combine;
}
