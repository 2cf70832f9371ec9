import type { Inputs } from '../../core/engine/definition/input.ts';

export interface InputGroup {
  /** Empty for the inputs that are in no group. */
  readonly title: string;
  /** The names of the inputs in each row. */
  readonly rows: readonly (readonly string[])[];
}

/** A group or a row stands where its first input does. Inputs with no group come first, so that no heading seems theirs. */
export function arrange(inputs: Inputs): InputGroup[] {
  const groups = new Map<string, Map<string, string[]>>([['', new Map()]]);
  for (const [name, { group = '', row }] of Object.entries(inputs)) {
    const rows = groups.get(group) ?? new Map<string, string[]>();
    const key = row === undefined ? `input ${name}` : `row ${row}`;
    groups.set(group, rows.set(key, [...(rows.get(key) ?? []), name]));
  }
  return [...groups].map(([title, rows]) => ({ title, rows: [...rows.values()] }));
}
