/* One strategy at every combination of some parameters. */
import type { BarStore } from '../../core/bars/bar-store.ts';
import type { Ledger } from '../../core/broker/broker.ts';
import type { Parameters } from '../../core/engine/definition/parameters.ts';
import { messageOf } from '../../core/errors.ts';
import { type Measures, measuresOf } from './measures.ts';

/** The values to try, by parameter. */
export type Ranges = Readonly<Record<string, readonly unknown[]>>;

export interface Trial extends Measures {
  /** The gain over the first bars, by which cells are chosen, and over the rest, which are held out. */
  readonly testedGain: number;
  readonly heldOutGain: number;
  /** The gain in each of some equal stretches of the bars. */
  readonly stretches: Float64Array;
}

/** It has a result, or else why it failed. */
export interface Cell {
  readonly values: Parameters;
  readonly result?: Trial;
  readonly problem?: string;
}

const MAX_CELLS = 100_000;
export const STRETCHES = 60;
export const TESTED_STRETCHES = 42;

export function countCells(ranges: Ranges): number {
  const lists = Object.entries(ranges);
  const empty = lists.find(([, values]) => !Array.isArray(values) || values.length === 0);
  if (empty) throw new RangeError(`"${empty[0]}" needs a list of values to try.`);
  return checkCellCount(lists.reduce((count, [, values]) => count * values.length, 1));
}

export function checkCellCount(count: number): number {
  if (count <= MAX_CELLS) return count;
  const [asked, most] = [count, MAX_CELLS].map((cells) => cells.toLocaleString('en-US'));
  throw new RangeError(
    `That is ${asked} combinations, and a sweep takes at most ${most}. Use longer steps.`,
  );
}

/** For each range, which of its values a cell has. The last range changes fastest. */
export function placesOf(ranges: Ranges, cell: number): number[] {
  let rest = cell;
  const places = Object.values(ranges)
    .toReversed()
    .map(({ length }) => {
      const place = rest % length;
      rest = (rest - place) / length;
      return place;
    });
  return places.toReversed();
}

export function runCell(
  ranges: Ranges,
  cell: number,
  bars: BarStore,
  trade: (values: Parameters) => Ledger,
): Cell {
  const places = placesOf(ranges, cell);
  const values = Object.fromEntries(
    Object.entries(ranges).map(([name, all], n) => [name, all[places[n]]]),
  );
  try {
    const ledger = trade(values);
    const stretches = stretchesOf(ledger.equity, ledger.capital);
    const testedGain = compounded(stretches, 0, TESTED_STRETCHES);
    const heldOutGain = compounded(stretches, TESTED_STRETCHES, STRETCHES);
    return { values, result: { ...measuresOf(ledger, bars), testedGain, heldOutGain, stretches } };
  } catch (error) {
    return { values, problem: messageOf(error) };
  }
}

/** Of an equity or a price, which was `start` before its first bar. */
export function stretchesOf(curve: Float64Array, start: number): Float64Array {
  let before = start;
  return Float64Array.from({ length: STRETCHES }, (_, n) => {
    const end = curve[Math.ceil(((n + 1) * curve.length) / STRETCHES) - 1];
    if (Number.isNaN(end)) return 0;
    const gain = before > 0 ? Math.max(0, end) / before - 1 : 0;
    before = end;
    return gain;
  });
}

export function compounded(stretches: Float64Array, from: number, to: number): number {
  return stretches.subarray(from, to).reduce((growth, gain) => growth * (1 + gain), 1) - 1;
}
