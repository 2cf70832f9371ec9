/* The objects of a script's own types. Fields are named by their place, so no name of the script's is ever a key. */
import type { Run } from './run.ts';

export type Fields = Record<string, unknown>;

export const fieldKey = (index: number): string => `f${index}`;

export function existing<Value>(object: Value, what: string = 'The object'): Value & object {
  if (typeof object === 'object') return object as Value & object;
  throw new TypeError(`${what} is na.`);
}

/** Only an object with `varip` fields has a number, by which ticks know it from its copy in the saved state. */
export function numbered(run: Run, object: Fields): Fields {
  object.id = run.state.lasting.objects++;
  return object;
}

export function lastingField(run: Run, object: Fields, key: string): unknown {
  return run.state.lasting.fields.get(key + ' ' + String(object.id)) ?? object[key];
}

export function setLastingField(run: Run, object: Fields, key: string, value: unknown): unknown {
  const { fields } = run.state.lasting;
  const name = key + ' ' + String(object.id);
  if (run.status.isLast || fields.has(name)) fields.set(name, value);
  return (object[key] = value);
}

export function copyObject(run: Run, object: Fields): Fields {
  const copy = { ...existing(object) };
  if (copy.id === undefined) return copy;
  for (const key of Object.keys(copy)) copy[key] = lastingField(run, object, key);
  return numbered(run, copy);
}
