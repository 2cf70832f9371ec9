import type { Slot } from '../syntax/tree.ts';

export interface Type {
  readonly name: string;
  /** Of a collection or a tuple. */
  readonly args: readonly Type[];
  /** Of a type that a script defines. Such a type, like an enum, is equal only to itself. */
  readonly fields?: readonly Field[];
  /** Of an enum: each member's title, which is its value. */
  readonly members?: ReadonlyMap<string, string>;
}

export interface Field extends Omit<Slot, 'type'> {
  readonly type: Type;
}

/** When a value is known: at once, once the inputs are, once the chart is, or only on each bar. */
export const QUALIFIERS = { const: 0, input: 1, simple: 2, series: 3 } as const;
export type Qualifier = (typeof QUALIFIERS)[keyof typeof QUALIFIERS];
export const { const: CONST, input: INPUT, simple: SIMPLE, series: SERIES } = QUALIFIERS;

export function named(name: string, ...args: Type[]): Type {
  return { name, args };
}

export const INT = named('int');
export const FLOAT = named('float');
export const BOOL = named('bool');
export const COLOR = named('color');
export const STRING = named('string');
export const VOID = named('void');
/** The type of the literal `na`, and of what is not yet known to have another. It fits anywhere. */
export const NA = named('na');

const SCALARS = ['int', 'float', 'bool', 'color', 'string'];
const OBJECTS = ['line', 'label', 'box', 'table', 'polyline', 'linefill', 'chart.point'];

/** How many type arguments each built-in type takes. */
export const BUILT_IN_TYPES: ReadonlyMap<string, number> = new Map([
  ...[...SCALARS, ...OBJECTS].map((name) => [name, 0] as const),
  ['array', 1],
  ['matrix', 1],
  ['map', 2],
]);

const isBuiltIn = (type: Type): boolean => !type.fields && !type.members;

export function is(type: Type, ...names: string[]): boolean {
  return names.includes(type.name) && isBuiltIn(type);
}

/** Whether its values are JavaScript numbers. */
export const isHeldAsNumber = (type: Type): boolean => is(type, 'int', 'float', 'bool', 'color');

/** Whether a value can be changed through another name for it. */
export function isReference(type: Type): boolean {
  if (is(type, 'tuple')) return type.args.some(isReference);
  return type.fields !== undefined || is(type, 'array', 'matrix', 'map', ...OBJECTS);
}

/** Whether a value of one type can stand where another is wanted, with nothing lost. */
export function fits(given: Type, wanted: Type): boolean {
  if (given === wanted || given === NA || wanted === NA) return true;
  if (is(given, 'int') && is(wanted, 'float')) return true;
  return (
    isBuiltIn(given) &&
    isBuiltIn(wanted) &&
    given.name === wanted.name &&
    given.args.length === wanted.args.length &&
    given.args.every((arg, n) => fits(arg, wanted.args[n]) && fits(wanted.args[n], arg))
  );
}

/** The same, allowing for the casts among numbers and bools that one version or another makes by itself. */
export function converts(given: Type, wanted: Type): boolean {
  if (fits(given, wanted)) return true;
  if (is(given, 'int', 'float', 'bool') && is(wanted, 'int', 'float', 'bool')) return true;
  return (
    is(given, 'array', 'matrix', 'map', 'tuple') &&
    is(wanted, given.name) &&
    given.args.length === wanted.args.length &&
    given.args.every((arg, n) => converts(arg, wanted.args[n]))
  );
}

/** The type that holds the values of both, if there is one. */
export function commonType(a: Type, b: Type): Type | undefined {
  if (a === NA || b === NA) return a === NA ? b : a;
  if (!converts(a, b)) return undefined;
  if (is(a, 'tuple')) return named('tuple', ...a.args.map((arg, n) => commonType(arg, b.args[n])!));
  return is(b, 'float') || is(a, 'bool') ? b : a;
}

export function describeType(type: Type): string {
  const args = type.args.map(describeType).join(', ');
  if (is(type, 'tuple')) return `[${args}]`;
  return args ? `${type.name}<${args}>` : type.name;
}
