import type { Input, Inputs } from '../core/engine/definition/input.ts';
import type { Parameters } from '../core/engine/definition/parameters.ts';
import { parseTime } from '../data/parse-time.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export type Assignment = readonly [name: string, value: string];

/** Gives each `--param` the type of its input. Text that has no such reading is left for the engine to refuse. */
export function parseParameters(inputs: Inputs, assignments: readonly Assignment[]): Parameters {
  return Object.fromEntries(
    assignments.map(([name, text]) => [
      name,
      Object.hasOwn(inputs, name) ? parseValue(inputs[name], text) : text,
    ]),
  );
}

function parseValue({ type }: Input, text: string): unknown {
  if (type === 'list') return parseList(text);
  if (type === 'bool' && (text === 'true' || text === 'false')) return text === 'true';
  if (type === 'time') return parseTime(text);
  const number =
    ['int', 'float', 'price'].includes(type) && DECIMAL.test(text) ? Number(text) : NaN;
  return Number.isFinite(number) ? number : text;
}

function parseList(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}
