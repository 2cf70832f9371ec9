import { type Bars, byField } from './bars.ts';
import { calendarOf } from './calendar.ts';
import { inferInterval } from './interval.ts';
import { inferTick } from './tick.ts';

/** A numeric column that came with some bars, such as open interest. */
export interface Extra<Values = Float64Array> {
  readonly name: string;
  readonly values: Values;
  /** Whether it adds up over a longer bar, as volume does. If not, that bar has its last value. */
  readonly isFlow: boolean;
}

/** What is known of a set of bars as a whole. It is fixed when they are loaded. */
export interface Facts {
  /** Milliseconds in a bar. If absent, the first bars' times say. */
  readonly interval?: number;
  /** The zone whose days they follow, unless their session's name brings one. */
  readonly timezone?: string;
  /** A session's name or hours. */
  readonly session?: string;
  /** The step between prices. */
  readonly tick?: number;
  /** What the symbol is called, for scripts that write it out. */
  readonly name?: string;
}

/** The history of higher timeframes, from before the bars that are at hand. */
export interface Earlier<Columns = Bars> {
  /** The instant that it reaches. The last bar of each interval has only the part before then. */
  readonly until: number;
  readonly byInterval: Readonly<Record<string, Columns>>;
}

/** Bars, and their other columns. */
export interface Dataset {
  readonly bars: Bars;
  readonly extras: readonly Extra[];
  readonly facts?: Facts;
  readonly earlier?: Earlier;
}

/** Their facts, with what was left unsaid worked out from the bars. */
export function completeFacts({ bars, facts }: Dataset): Facts {
  return {
    interval: facts?.interval ?? (bars.time.length > 1 ? inferInterval(bars.time) : undefined),
    timezone: facts?.timezone ?? calendarOf(facts).zone.name,
    session: facts?.session,
    tick: facts?.tick ?? inferTick(bars.close),
  };
}

/** Makes the same change to every column. */
export function mapColumns(
  { bars, extras, facts, earlier }: Dataset,
  change: (column: Float64Array) => Float64Array,
): Dataset {
  return {
    facts,
    earlier,
    bars: byField((field) => change(bars[field])),
    extras: extras.map((extra) => ({ ...extra, values: change(extra.values) })),
  };
}

/** The rows of several sets, one after another. A set that lacks a column has no values there. */
export function concatenate(sets: readonly Dataset[]): Dataset {
  if (sets.length === 1) return sets[0];
  const total = sets.reduce((sum, { bars }) => sum + bars.time.length, 0);
  function join(columnOf: (set: Dataset) => Float64Array | undefined): Float64Array {
    const joined = new Float64Array(total);
    let start = 0;
    for (const set of sets) {
      const column = columnOf(set);
      const end = start + set.bars.time.length;
      if (column) joined.set(column, start);
      else joined.fill(NaN, start, end);
      start = end;
    }
    return joined;
  }
  const named = new Map(sets.flatMap(({ extras }) => extras.map((extra) => [extra.name, extra])));
  return {
    bars: byField((field) => join(({ bars }) => bars[field])),
    extras: [...named].map(([name, extra]) => ({
      ...extra,
      values: join(({ extras }) => extras.find((other) => other.name === name)?.values),
    })),
  };
}

export function pick(column: Float64Array, rows: Uint32Array): Float64Array {
  const picked = new Float64Array(rows.length);
  for (let place = 0; place < rows.length; place++) picked[place] = column[rows[place]];
  return picked;
}
