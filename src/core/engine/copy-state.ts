/* Copies plain data: objects, arrays, typed arrays, maps and sets. What was shared stays shared. */

import { show } from './limits.ts';

type Fields = Record<string, unknown>;

const isPrimitive = (value: unknown): boolean =>
  (typeof value !== 'object' || value === null) && typeof value !== 'function';

/** A copy whose members are still the original's, or for a map or a set are yet to come. */
function shellOf(value: object): object | undefined {
  const prototype: unknown = Object.getPrototypeOf(value);
  if (prototype === Object.prototype) return { ...value };
  if (prototype === Array.prototype) return (value as unknown[]).slice();
  if (prototype === Map.prototype) return new Map();
  if (prototype === Set.prototype) return new Set();
  if (prototype === null) return Object.assign(Object.create(null) as object, value);
  if (ArrayBuffer.isView(value) && !(value instanceof DataView))
    return (value as Float64Array).slice();
  return undefined;
}

/**
 * A deep copy. It refuses what is not plain data, and says where that lies, starting from the
 * names of the fields of `root`. It does not recurse, since a linked list may be any length.
 */
export function copyState<Root extends object>(root: Root): Root {
  const copies = new Map<object, object>();

  function copyOf(value: unknown): unknown {
    if (isPrimitive(value)) return value;
    let copy = copies.get(value as object);
    if (copy) return copy;
    copy = shellOf(value as object);
    if (!copy) throw refusal(root, value as object);
    copies.set(value as object, copy);
    return copy;
  }

  const whole = copyOf(root) as Root;
  // A map's iterator also visits what is added on the way.
  for (const [original, copy] of copies) {
    if (Array.isArray(copy)) {
      for (let n = 0; n < copy.length; n++) if (!isPrimitive(copy[n])) copy[n] = copyOf(copy[n]);
    } else if (copy instanceof Map) {
      for (const [key, value] of original as typeof copy) copy.set(copyOf(key), copyOf(value));
    } else if (copy instanceof Set) {
      for (const member of original as typeof copy) copy.add(copyOf(member));
    } else if (!ArrayBuffer.isView(copy)) {
      const fields = copy as Fields;
      for (const key in fields) if (!isPrimitive(fields[key])) fields[key] = copyOf(fields[key]);
    }
  }
  return whole;
}

/** Each member, with how it is reached. */
function membersOf(value: object): (readonly [step: string, member: unknown])[] {
  if (Array.isArray(value)) return Array.from(value, (member, n) => [`[${n}]`, member]);
  if (value instanceof Set) return Array.from(value, (member, n) => [`'s member ${n}`, member]);
  if (value instanceof Map) {
    return [...(value as Map<unknown, unknown>)].flatMap(([key, member]) => [
      ["'s key", key] as const,
      [`.get(${isPrimitive(key) ? show(key) : '…'})`, member] as const,
    ]);
  }
  return ArrayBuffer.isView(value)
    ? []
    : Object.entries(value).map(([key, member]) => [`.${key}`, member]);
}

function refusal(root: object, culprit: object): TypeError {
  const paths = new Map<object, string>([[root, '']]);
  for (const [value, path] of paths) {
    if (paths.has(culprit)) break;
    for (const [step, member] of membersOf(value)) {
      if (!isPrimitive(member) && !paths.has(member as object))
        paths.set(member as object, path + step);
    }
  }
  const kind =
    typeof culprit === 'function'
      ? 'a function'
      : `an instance of ${culprit.constructor?.name || 'a class'}`;
  return new TypeError(
    `${paths.get(culprit)?.slice(1)} is ${kind}, which cannot be copied. ` +
      'Keep only plain data in the state: numbers, text, arrays, objects, maps, sets and shapes.',
  );
}
