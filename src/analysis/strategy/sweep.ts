/* One strategy at every combination of some parameters. */
import type { BarStore } from '../../core/bars/bar-store.ts';
import type { Ledger } from '../../core/broker/book.ts';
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
const TESTED_STRETCHES = 42;

export function countCells(ranges: Ranges): number {
  const lists = Object.entries(ranges);
  const empty = lists.find(([, values]) => !Array.isArray(values) || values.length === 0);
  if (empty) throw new RangeError(`"${empty[0]}" needs a list of values to try.`);
  return checkCellCount(lists.reduce((count, [, values]) => count * values.length, 1));
}

function checkCellCount(count: number): number {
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

export function valuesOf(ranges: Ranges, cell: number): Parameters {
  const places = placesOf(ranges, cell);
  return Object.fromEntries(Object.entries(ranges).map(([name, all], n) => [name, all[places[n]]]));
}

/** One symbol's bars, and what trades them at some values. */
export interface Venue {
  readonly bars: BarStore;
  readonly trade: (values: Parameters) => Ledger;
}

export function runCell(ranges: Ranges, cell: number, venues: readonly Venue[]): Cell {
  const values = valuesOf(ranges, cell);
  try {
    const runs = venues.map(({ bars, trade }) => {
      const ledger = trade(values);
      return {
        measures: measuresOf(ledger, bars),
        stretches: stretchesOf(ledger.equity, ledger.capital),
      };
    });
    const stretches = meanOf(runs.map((run) => run.stretches));
    const testedGain = compounded(stretches, 0, TESTED_STRETCHES);
    const heldOutGain = compounded(stretches, TESTED_STRETCHES, STRETCHES);
    return {
      values,
      result: { ...combined(runs.map((run) => run.measures)), testedGain, heldOutGain, stretches },
    };
  } catch (error) {
    return { values, problem: messageOf(error) };
  }
}

/** Counts and money are added up over symbols, and all else is their mean. */
function combined(all: readonly Measures[]): Measures {
  const entries = (Object.keys(all[0]) as (keyof Measures)[]).map((name) => {
    const sum = all.reduce((total, measures) => total + measures[name], 0);
    return [name, ['profit', 'trades', 'commission'].includes(name) ? sum : sum / all.length];
  });
  return Object.fromEntries(entries) as Measures;
}

function meanOf(all: readonly Float64Array[]): Float64Array {
  return all.length === 1
    ? all[0]
    : all[0].map((_, n) => all.reduce((sum, one) => sum + one[n], 0) / all.length);
}

/** What buying and holding all the symbols gained in each stretch. */
export function marketOf(venues: readonly Venue[]): Float64Array {
  return meanOf(
    venues.map(({ bars: { bars } }) =>
      stretchesOf(bars.close, bars.open.find(Number.isFinite) ?? NaN),
    ),
  );
}

/** Of an equity or a price, which was `start` before its first bar. */
function stretchesOf(curve: Float64Array, start: number): Float64Array {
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

/** `FROM:TO:STEP`, with both ends, or a list with commas. */
export function valuesIn(text: string): string[] {
  const parts = text.split(':').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (parts.length === 1 || text.includes(',')) return text.split(',').map((value) => value.trim());
  const [from, to, step] = parts;
  if (parts.length !== 3 || !(step > 0 && from <= to))
    throw new RangeError(
      `"${text}" is no range. Write FROM:TO:STEP, rising and with a step above 0, as in 10:50:5.`,
    );
  const length = checkCellCount(Math.floor((to - from) / step + 1e-9) + 1);
  return Array.from({ length }, (_, n) => String(Number((from + n * step).toPrecision(14))));
}
