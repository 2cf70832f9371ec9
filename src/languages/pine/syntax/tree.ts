/* A script as it is written. Names mean nothing yet. */
import type { Position } from '../pine-error.ts';

interface Located {
  readonly at: Position;
}

export interface TypeName extends Located {
  /** With its dots, as in `chart.point`. */
  readonly name: string;
  readonly args: readonly TypeName[];
  readonly qualifier?: string;
}

export interface Literal extends Located {
  readonly kind: 'literal';
  readonly type: 'int' | 'float' | 'bool' | 'string' | 'color';
  readonly value: number | string;
}

export interface Name extends Located {
  readonly kind: 'name';
  readonly name: string;
}

export interface Member extends Located {
  readonly kind: 'member';
  readonly owner: Expression;
  readonly name: string;
}

export interface Argument {
  readonly name?: Name;
  readonly value: Expression;
}

export interface Call extends Located {
  readonly kind: 'call';
  readonly callee: Name | Member;
  readonly typeArgs: readonly TypeName[];
  readonly args: readonly Argument[];
}

export interface Index extends Located {
  readonly kind: 'index';
  readonly operand: Expression;
  readonly offset: Expression;
}

export interface Operation extends Located {
  readonly kind: 'operation';
  readonly operator: string;
  /** One or two. */
  readonly operands: readonly Expression[];
}

export interface Tuple extends Located {
  readonly kind: 'tuple';
  readonly items: readonly Expression[];
}

/** An `if` or a `?:`. */
export interface If extends Located {
  readonly kind: 'if';
  readonly condition: Expression;
  readonly whenTrue: Block;
  readonly whenFalse?: Block;
}

export interface Switch extends Located {
  readonly kind: 'switch';
  readonly subject?: Expression;
  /** The default has no test. */
  readonly cases: readonly { readonly test?: Expression; readonly body: Block }[];
}

export interface For extends Located {
  readonly kind: 'for';
  readonly counter: Name;
  readonly from: Expression;
  readonly to: Expression;
  readonly step?: Expression;
  readonly body: Block;
}

export interface ForIn extends Located {
  readonly kind: 'for-in';
  /** The item, or the index and the item. */
  readonly names: readonly Name[];
  readonly collection: Expression;
  readonly body: Block;
}

export interface While extends Located {
  readonly kind: 'while';
  readonly condition: Expression;
  readonly body: Block;
}

export type Expression =
  Literal | Name | Member | Call | Index | Operation | Tuple | If | Switch | For | ForIn | While;

export interface Declaration extends Located {
  readonly kind: 'declaration';
  readonly mode?: 'var' | 'varip';
  readonly type?: TypeName;
  readonly name: string;
  readonly value: Expression;
  readonly isExported?: boolean;
}

export interface TupleDeclaration extends Located {
  readonly kind: 'tuple-declaration';
  readonly names: readonly Name[];
  readonly value: Expression;
}

export interface Assignment extends Located {
  readonly kind: 'assignment';
  readonly target: Name | Member;
  readonly value: Expression;
}

export interface Jump extends Located {
  readonly kind: 'break' | 'continue';
}

/** A function's parameter, or a type's field. */
export interface Slot extends Located {
  readonly name: string;
  readonly type?: TypeName;
  readonly fallback?: Expression;
  readonly isVarip?: boolean;
}

export interface FunctionDefinition extends Located {
  readonly kind: 'function';
  readonly name: string;
  readonly isMethod: boolean;
  readonly parameters: readonly Slot[];
  readonly body: Block;
  readonly isExported?: boolean;
}

export interface TypeDefinition extends Located {
  readonly kind: 'type' | 'enum';
  readonly name: string;
  readonly fields: readonly Slot[];
  readonly isExported?: boolean;
}

export interface Import extends Located {
  readonly kind: 'import';
  /** `user/name/version`. */
  readonly path: string;
  readonly alias: string;
}

export type Statement =
  | Expression
  | Declaration
  | TupleDeclaration
  | Assignment
  | Jump
  | FunctionDefinition
  | TypeDefinition
  | Import;

export type Block = readonly Statement[];

export interface Script {
  readonly version: number;
  readonly body: Block;
}

/** `a.b.c` for a chain of names, and nothing for any other expression. */
export function dottedName(expression: Expression): string | undefined {
  if (expression.kind === 'name') return expression.name;
  if (expression.kind !== 'member') return undefined;
  const owner = dottedName(expression.owner);
  return owner && `${owner}.${expression.name}`;
}
