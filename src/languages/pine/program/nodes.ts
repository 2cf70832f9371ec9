/*
 * A script once it has been checked: a tree in which every name is resolved and every node has a type.
 * Each call of a user's function has its own copy of the body, so a node stands for one call path, and
 * can own state. Inputs have become constants, and what depends only on constants has been computed.
 *
 * At run time na is NaN, whatever its type. A bool is 1 or 0, and a colour is the number 0xRRGGBBAA.
 */
import type { BuiltIn } from '../builtins/built-in.ts';
import type { Position } from '../pine-error.ts';
import type { OperatorName } from './operators.ts';
import { CONST, NA, type Qualifier, SERIES, type Type, VOID } from './types.ts';

export type Scalar = number | string;

export interface Variable {
  readonly name: string;
  /** It may start as na, and be settled by a later assignment. */
  type: Type;
  qualifier: Qualifier;
  readonly mode?: 'var' | 'varip';
  /** Its value, if that is known and never changes. */
  value?: Scalar;
}

/** What each kind of node has besides its operands, which the comments list. */
type Details =
  | { readonly kind: 'constant'; readonly value: Scalar }
  | { readonly kind: 'read'; readonly variable: Variable }
  /** One of the series that the program is given; an offset, if it is indexed. */
  | { readonly kind: 'source'; readonly name: string }
  /** A built-in variable; an offset, if it is indexed. */
  | { readonly kind: 'bar-value'; readonly builtIn: BuiltIn }
  /** The value. */
  | { readonly kind: 'declare' | 'assign'; readonly variable: Variable }
  /** The tuple. */
  | { readonly kind: 'unpack'; readonly variables: readonly Variable[] }
  /** The offset; then the expression, if the variable exists only to hold that. */
  | { readonly kind: 'past'; readonly variable: Variable }
  /** One or two operands. `and` and `or` evaluate both. */
  | { readonly kind: 'operator'; readonly operator: OperatorName }
  /** An argument for each parameter. */
  | { readonly kind: 'call'; readonly builtIn: BuiltIn }
  /** An argument for each variable, and the body. */
  | { readonly kind: 'invoke'; readonly variables: readonly Variable[] }
  /** The condition, and the value for true and for false. */
  | { readonly kind: 'branch' }
  /** Statements, items or the values of fields. */
  | { readonly kind: 'block' | 'tuple' | 'construct' }
  /** `for`: from, to, step and body. `for-in`: collection and body. `while`: condition and body. */
  | { readonly kind: 'for' | 'for-in' | 'while'; readonly variables: readonly Variable[] }
  | { readonly kind: 'break' | 'continue' }
  /** The object; then the value, to set it. */
  | { readonly kind: 'field' | 'set-field'; readonly index: number; readonly allowsNa?: boolean }
  /** The expression, the symbol, the timeframe, gaps, look-ahead, and whether a missing symbol or timeframe is ignored. */
  | { readonly kind: 'request'; readonly isLower: boolean }
  /** A value of any type that is handed to whoever runs the program. */
  | { readonly kind: 'capture'; readonly key: number }
  /** The value for one of the program's columns. */
  | { readonly kind: 'output'; readonly column: number };

export type Node = Details & {
  readonly operands: readonly Node[];
  readonly type: Type;
  readonly qualifier: Qualifier;
  /** In code that is not the script's own, the place of the call that led there. */
  at: Position;
};

export type NodeOf<Kind extends Node['kind']> = Node & { readonly kind: Kind };

export function node(
  details: Details,
  operands: readonly Node[],
  type: Type,
  at: Position,
  qualifier: Qualifier = SERIES,
): Node {
  return { operands, type, qualifier, at, ...details };
}

export function constant(
  value: Scalar,
  type: Type,
  at: Position,
  qualifier: Qualifier = CONST,
): Node {
  return node({ kind: 'constant', value }, [], type, at, qualifier);
}

export const missing = (at: Position): Node => constant(NaN, NA, at);

export const nothing = (at: Position): Node => constant(NaN, VOID, at);

export function read(variable: Variable, at: Position): Node {
  const { value, type, qualifier } = variable;
  return value === undefined
    ? node({ kind: 'read', variable }, [], type, at, qualifier)
    : constant(value, type, at, qualifier);
}

export function valueOf(operand: Node | undefined): Scalar | undefined {
  return operand?.kind === 'constant' ? operand.value : undefined;
}

/** The value that a node ends with, if that is known, whatever else it does on the way. */
export function finalValueOf(operand: Node | undefined): Scalar | undefined {
  const isSequence = operand?.kind === 'block' || operand?.kind === 'invoke';
  return isSequence ? finalValueOf(operand.operands.at(-1)) : valueOf(operand);
}

export function latestOf(operands: readonly Node[], least: Qualifier = CONST): Qualifier {
  return operands.reduce((most, { qualifier }) => (qualifier > most ? qualifier : most), least);
}

export function isLoop({ kind }: Node): boolean {
  return kind === 'for' || kind === 'for-in' || kind === 'while';
}

/** Visits a node and all within it, each before its operands. */
export function visit(root: Node, visitor: (each: Node, parent?: Node) => void): void {
  const descend = (each: Node, parent?: Node): void => {
    visitor(each, parent);
    for (const operand of each.operands) descend(operand, each);
  };
  descend(root);
}
