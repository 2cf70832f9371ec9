/* The table's columns by their parts, and their values as ours. */
import { DAY } from '../../core/bars/interval.ts';
import {
  type Connection,
  OPTIONAL_PARTS,
  type Part,
  PARTS,
  TIME_UNITS,
  USUAL_COLUMNS,
} from './connection.ts';
import type { Column } from './metadata.ts';

export type Value = string | number;

const LAST_TIME = Date.UTC(10_000, 1);

export class Mapping {
  readonly columns: ReadonlyMap<Part, Column>;
  /** How many of the time column's units there are in a millisecond. */
  readonly #timeUnit: number;

  constructor(all: readonly Column[], { columns = {}, timeUnit = 'us' }: Connection) {
    const found = PARTS.flatMap((part): [Part, Column][] => {
      const name = columns[part] ?? USUAL_COLUMNS[part];
      const column = all.find((one) => one.name === name);
      if (column) return [[part, column]];
      if (OPTIONAL_PARTS.includes(part) && !columns[part]) return [];
      throw new Error(
        `The table has no column "${name}" for the ${part}. It has ${all.map((one) => one.name).join(', ')}.`,
      );
    });
    this.columns = new Map(found);
    const { type, name } = this.columns.get('time')!;
    if (!/^(timestamp|date$|long$|int$)/.test(type))
      throw new Error(
        `The time column "${name}" is of the type ${type}, not a timestamp or an integer.`,
      );
    this.#timeUnit =
      type === 'date'
        ? 1 / DAY
        : TIME_UNITS[
            type.startsWith('timestamp') ? (type.endsWith('_ns') ? 'ns' : 'us') : timeUnit
          ];
  }

  partOf(id: number): Part | undefined {
    return [...this.columns].find(([, column]) => column.id === id)?.[0];
  }

  /** A stored value as a symbol, a time in milliseconds, or a plain number. */
  valueOf(part: Part, stored: unknown): Value | undefined {
    if (stored === null || stored === undefined) return undefined;
    if (part === 'symbol') return (stored as Value).toString();
    if (stored instanceof Date) return stored.getTime();
    if (part !== 'time') return Number(stored);
    const time = Math.round(Number(stored) / this.#timeUnit);
    if (time < LAST_TIME) return time;
    throw new RangeError(
      `The time ${Number(stored)} in "${this.columns.get(part)!.name}" lies after the year 9999. Choose a finer unit for the time.`,
    );
  }
}
