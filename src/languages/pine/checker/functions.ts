/* Gives each call of a function that is written in Pine a body of its own. */
import type { BuiltIn } from '../builtins/built-in.ts';
import { MissingLibrary, PineError, type Position } from '../pine-error.ts';
import { invoke, sequence } from '../program/build.ts';
import { finalValueOf, latestOf, type Node, type Variable, visit } from '../program/nodes.ts';
import { SERIES, SIMPLE, type Type } from '../program/types.ts';
import { parse } from '../syntax/parser.ts';
import type { Block } from '../syntax/tree.ts';
import type { Context } from './context.ts';
import { createModule, type Module, Scope } from './scope.ts';

export interface Passed {
  readonly name: string;
  readonly type: Type;
  readonly value: Node;
}

/** The names that some statements assign, at any depth. */
export function assignedIn(block: Block, names: Set<string> = new Set()): Set<string> {
  for (const statement of block) {
    if (statement.kind === 'assignment' && statement.target.kind === 'name')
      names.add(statement.target.name);
    if (statement.kind === 'function') continue;
    if ('value' in statement && typeof statement.value === 'object')
      assignedIn([statement.value], names);
    if ('body' in statement) assignedIn(statement.body, names);
    if (statement.kind === 'switch')
      for (const { body } of statement.cases) assignedIn(body, names);
    if (statement.kind === 'if')
      assignedIn([...statement.whenTrue, ...(statement.whenFalse ?? [])], names);
  }
  return names;
}

export function expand(
  context: Context,
  body: Block,
  outer: Scope,
  passed: readonly Passed[],
  at: Position,
): Node {
  const scope = outer.child('function');
  const assigned = assignedIn(body);
  const variables = passed.map(({ name, type, value }): Variable => {
    const variable: Variable = assigned.has(name)
      ? { name, type, qualifier: SERIES }
      : { name, type, qualifier: latestOf([value], SIMPLE), value: finalValueOf(value) };
    scope.variables.set(name, variable);
    return variable;
  });
  const args = passed.map(({ value }) => value);
  return invoke(variables, args, sequence(context.statements(body, scope.child()), at), at);
}

/** Checks code that the user cannot see, so that whatever comes of it is reported at `at`. */
export function elsewhere({ path }: Pick<Module, 'path'>, at: Position, check: () => Node): Node {
  try {
    const checked = check();
    // The arguments of a call are the script's own.
    const hidden = checked.kind === 'invoke' ? checked.operands.at(-1)! : checked;
    visit(hidden, (each) => (each.at = at));
    return checked;
  } catch (error) {
    if (!(error instanceof PineError)) throw error;
    if (error instanceof MissingLibrary) throw new MissingLibrary(error.path, at);
    const place = path === undefined ? '' : `In ${path}, line ${error.line}: `;
    throw new PineError(place + error.reason, at);
  }
}

const bodies = new WeakMap<BuiltIn, Block>();

export function expandBuiltIn(
  context: Context,
  builtIn: BuiltIn & { kind: 'composed' },
  passed: readonly Passed[],
  at: Position,
): Node {
  const body = bodies.get(builtIn) ?? parse(`//@version=6\n${builtIn.source}`).body;
  bodies.set(builtIn, body);
  const scope = new Scope(createModule(6));
  return elsewhere(scope.module, at, () => expand(context, body, scope, passed, at));
}
