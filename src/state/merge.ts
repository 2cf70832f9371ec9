type Fields = Readonly<Record<string, unknown>>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isCollection = (value: unknown): boolean =>
  isFields(value) && Object.values(value).every(isFields);

function isEqual(a: unknown, b: unknown): boolean {
  if (typeof a !== 'object' || typeof b !== 'object' || !a || !b) return a === b;
  return Object.keys({ ...a, ...b }).every((key) =>
    isEqual((a as Fields)[key], (b as Fields)[key]),
  );
}

/** Two sets of changes to one JSON document, made into one. Where both changed a value, ours wins. */
export function merge<Value>(base: Value, ours: Value, theirs: Value): Value {
  if (ours === base) return theirs;
  // Removing a collection, such as a symbol's drawings, removes only the entries that were known.
  if (
    (ours === undefined) !== (theirs === undefined) &&
    [base, ours ?? theirs].every(isCollection)
  ) {
    const added = Object.entries((ours ?? theirs) as Fields).filter(
      ([key]) => !Object.hasOwn(base as Fields, key),
    );
    return (added.length > 0 ? Object.fromEntries(added) : undefined) as Value;
  }
  if (!isFields(ours) || !isFields(theirs)) return isEqual(ours, base) ? theirs : ours;
  const own = (fields: unknown, key: string): unknown =>
    isFields(fields) && Object.hasOwn(fields, key) ? fields[key] : undefined;
  const entries = [...new Set([...Object.keys(theirs), ...Object.keys(ours)])].map(
    (key) => [key, merge(own(base, key), own(ours, key), own(theirs, key))] as const,
  );
  return Object.fromEntries(entries.filter(([, value]) => value !== undefined)) as Value;
}
