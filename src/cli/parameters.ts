import type { Input, Inputs } from '../core/engine/definition/input.ts';
import type { Parameters } from '../core/engine/definition/parameters.ts';
import { intervalOf } from '../languages/pine/runtime/timeframes.ts';
import { parseTime } from '../data/parse-time.ts';

const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

export type Assignment = readonly [name: string, value: string];

/** Gives each `--param` the type of its input. Text that has no such reading is left for the engine to refuse. */
export function parseParameters(inputs: Inputs, assignments: readonly Assignment[]): Parameters {
  return Object.fromEntries(
    assignments.map(([given, text]) => {
      const name = Object.hasOwn(inputs, given) ? given : nameOfLabel(inputs, given);
      return name === undefined ? [given, text] : [name, parseValue(inputs[name], text)];
    }),
  );
}

/** A Pine input can be named by its title. */
function nameOfLabel(inputs: Inputs, label: string): string | undefined {
  const names = Object.keys(inputs).filter((name) => inputs[name].label === label);
  if (names.length <= 1) return names.at(0);
  throw new RangeError(
    `Several inputs have the title "${label}". Name one of ${names.join(', ')}.`,
  );
}

function parseValue({ type }: Input, text: string): unknown {
  // Pine writes an hour as "60", and a day as "D".
  if (type === 'timeframe' && /^(\d+|\d*[DWM])$/.test(text)) return intervalOf(text);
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
