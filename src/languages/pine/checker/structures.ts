/* Branches and loops. Each is an expression, worth the last statement that it ran. */
import { PineError, type Position } from '../pine-error.ts';
import { branch, hold, sequence } from '../program/build.ts';
import { constant, missing, type Node, node, type Variable } from '../program/nodes.ts';
import {
  commonType,
  describeType,
  FLOAT,
  INT,
  is,
  named,
  SERIES,
  type Type,
  VOID,
} from '../program/types.ts';
import type * as Tree from '../syntax/tree.ts';
import type { Context } from './context.ts';
import { checkCondition, checkEquality, checkNumber } from './operations.ts';
import type { Scope } from './scope.ts';

function checkBlock(context: Context, block: Tree.Block, scope: Scope): Node {
  return sequence(context.statements(block, scope.child()), block[0].at);
}

/** Sides of different types are allowed, as long as nothing uses the value. */
function choice(condition: Node, whenTrue: Node, whenFalse: Node, at: Position): Node {
  const type = commonType(whenTrue.type, whenFalse.type) ?? VOID;
  return branch([condition, whenTrue, whenFalse], type, at);
}

export function checkIf(context: Context, tree: Tree.If, scope: Scope): Node {
  const { whenTrue, whenFalse, at } = tree;
  return choice(
    checkCondition(context.expression(tree.condition, scope)),
    checkBlock(context, whenTrue, scope),
    whenFalse ? checkBlock(context, whenFalse, scope) : missing(at),
    at,
  );
}

export function checkSwitch(context: Context, tree: Tree.Switch, scope: Scope): Node {
  const subject = tree.subject && hold(context.expression(tree.subject, scope));
  const conditionOf = (test: Node): Node =>
    subject
      ? checkEquality('==', [subject.use(), test], scope.version, test.at)
      : checkCondition(test);
  const chain = tree.cases
    .map(({ test, body }) => ({
      condition: test && conditionOf(context.expression(test, scope)),
      body: checkBlock(context, body, scope),
    }))
    .reduceRight(
      (rest, { condition, body }) => (condition ? choice(condition, body, rest, tree.at) : body),
      missing(tree.at),
    );
  return subject ? sequence([subject.declaration, chain], tree.at) : chain;
}

function loop(
  context: Context,
  tree: Tree.For | Tree.ForIn | Tree.While,
  header: readonly Node[],
  counters: readonly (readonly [name: string, type: Type])[],
  outer: Scope,
): Node {
  const scope = outer.child('loop');
  const variables = counters.map(([name, type]): Variable => ({ name, type, qualifier: SERIES }));
  for (const variable of variables) scope.variables.set(variable.name, variable);
  const body = checkBlock(context, tree.body, scope);
  return node({ kind: tree.kind, variables }, [...header, body], body.type, tree.at);
}

export function checkFor(context: Context, tree: Tree.For, scope: Scope): Node {
  const bound = (each: Tree.Expression): Node =>
    checkNumber(context.expression(each, scope), "A loop's bound");
  const [from, to] = [bound(tree.from), bound(tree.to)];
  const step = tree.step ? bound(tree.step) : constant(1, INT, tree.at);
  const type = is(from.type, 'float') || is(step.type, 'float') ? FLOAT : INT;
  const counters = [[tree.counter.name, type] as const];
  if (scope.version >= 6) return loop(context, tree, [from, to, step], counters, scope);
  // Before version 6 the end is read once, and not before every pass.
  const end = hold(to);
  const passes = loop(context, tree, [from, end.use(), step], counters, scope);
  return sequence([end.declaration, passes], tree.at);
}

export function checkForIn(context: Context, tree: Tree.ForIn, scope: Scope): Node {
  const collection = context.expression(tree.collection, scope);
  const { type, at } = collection;
  if (!is(type, 'array', 'matrix', 'map'))
    throw new PineError(`"for … in" needs a collection, not ${describeType(type)}.`, at);
  const [index, item] = is(type, 'map')
    ? type.args
    : [INT, is(type, 'matrix') ? named('array', type.args[0]) : type.args[0]];
  const [first, second] = ['', ...tree.names.map(({ name }) => name)].slice(-2);
  const counters = [[first, index] as const, [second, item] as const];
  return loop(context, tree, [collection], counters, scope);
}

export function checkWhile(context: Context, tree: Tree.While, scope: Scope): Node {
  const condition = checkCondition(context.expression(tree.condition, scope));
  return loop(context, tree, [condition], [], scope);
}
