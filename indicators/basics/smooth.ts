import { checkLength, type Operand, recur, type Series } from '../../src/core/engine/index.ts';

/** `level` is the mean so far until the seed is complete. Only then is it shown, as `value`. */
type Smoothing = Record<'count' | 'level' | 'value', number>;

function step(previous: Smoothing, x: number, alpha: number, seedLength: number): Smoothing {
  const isSeeded = !Number.isNaN(previous.value);
  const count = previous.count + 1;
  const weight = isSeeded ? alpha : 1 / count;
  const level = weight === 1 ? x : previous.level + weight * (x - previous.level);
  return { count, level, value: isSeeded || count >= seedLength ? level : previous.value };
}

const memoryOf = (alpha: Operand): number => (typeof alpha === 'number' ? 1 / alpha : Infinity);

/**
 * Exponential smoothing: y = y[1] + alpha · (x − y[1]). Its first value is the mean of the first
 * `seedLength` values. It has no value at a gap, and carries on after it. Where alpha varies,
 * `memory` is 1 / alpha at its slowest.
 */
export function smooth(
  source: Series,
  alpha: Operand,
  seedLength: Operand = 1,
  memory: number = memoryOf(alpha),
): Series {
  if (typeof seedLength === 'number') checkLength(seedLength);
  return recur([source, alpha, seedLength], { count: 0, level: 0, value: NaN }, step, {
    memory: Math.max(memory, typeof seedLength === 'number' ? seedLength / 2 : 0),
  }).value;
}

type Level = Record<'level' | 'value', number>;

function stepFrom({ level }: Level, x: number, alpha: number, seed: number): Level {
  const value = Number.isNaN(level) ? seed : level + alpha * (x - level);
  return { level: Number.isFinite(value) ? value : level, value };
}

/** Exponential smoothing whose first value is that of `seed`, on the first bar where that has one. */
export function smoothFrom(
  source: Series,
  alpha: Operand,
  seed: Series,
  memory: number = memoryOf(alpha),
): Series {
  return recur([source, alpha, seed], { level: NaN, value: NaN }, stepFrom, {
    gaps: 'pass',
    memory,
  }).value;
}
