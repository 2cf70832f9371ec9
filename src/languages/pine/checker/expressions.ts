import { suggestion } from '../../../core/engine/suggestion.ts';
import type { BuiltIn } from '../builtins/built-in.ts';
import { signatureOf } from '../builtins/signature.ts';
import { PERIOD_WITH_COUNT } from '../builtins/chart.ts';
import { PineError, type Position } from '../pine-error.ts';
import { callOf, declare } from '../program/build.ts';
import { constant, latestOf, type Node, node, read, type Variable } from '../program/nodes.ts';
import { describeType, named, SERIES, SIMPLE, STRING } from '../program/types.ts';
import * as Tree from '../syntax/tree.ts';
import { checkCall } from './calls.ts';
import type { Context } from './context.ts';
import { expandBuiltIn } from './functions.ts';
import { checkIndex, pastFieldOf } from './history.ts';
import { builtInVariable, fieldsOf, homeOf, unknownName, userType } from './names.ts';
import { COLORS_UP_TO_3, COLORS_UP_TO_5 } from './old-names.ts';
import { checkOperation } from './operations.ts';
import type { Scope } from './scope.ts';
import { checkFor, checkForIn, checkIf, checkSwitch, checkWhile } from './structures.ts';

export function checkExpression(context: Context, tree: Tree.Expression, scope: Scope): Node {
  const { at } = tree;
  const check = (each: Tree.Expression): Node => context.expression(each, scope);
  switch (tree.kind) {
    case 'literal':
      return constant(tree.value, named(tree.type), at);
    case 'name': {
      const variable = scope.find(tree.name) ?? aheadUnlessBuiltIn(tree.name, scope);
      return variable ? read(variable, at) : checkBuiltInVariable(context, tree.name, scope, at);
    }
    case 'member':
      return checkMember(context, tree, scope);
    case 'call':
      return checkCall(context, tree, scope);
    case 'index':
      return checkIndex(context, tree, scope);
    case 'operation':
      return checkOperation(tree.operator, tree.operands.map(check), scope.version, at);
    case 'tuple': {
      const items = tree.items.map(check);
      const type = named('tuple', ...items.map((item) => item.type));
      return node({ kind: 'tuple' }, items, type, at, latestOf(items));
    }
    case 'if':
      return checkIf(context, tree, scope);
    case 'switch':
      return checkSwitch(context, tree, scope);
    case 'for':
      return checkFor(context, tree, scope);
    case 'for-in':
      return checkForIn(context, tree, scope);
    case 'while':
      return checkWhile(context, tree, scope);
  }
}

function aheadUnlessBuiltIn(name: string, scope: Scope): Variable | undefined {
  return scope.version > 2 || builtInVariable(name, scope) ? undefined : scope.find(name, 'ahead');
}

function checkBuiltInVariable(context: Context, name: string, scope: Scope, at: Position): Node {
  const builtIn = builtInVariable(name, scope);
  if (!builtIn) throw unknownName(name, false, scope, at);
  const type = signatureOf(builtIn).result;
  if (builtIn.kind === 'constant')
    return constant(valueIn(builtIn, scope.version) ?? builtIn.value, type, at);
  if (builtIn.kind === 'special') return node({ kind: 'source', name: builtIn.name }, [], type, at);
  if (builtIn.kind === 'composed') return read(hoisted(context, builtIn, at), at);
  if (builtIn.kind !== 'bar-value') return callOf(builtIn, [], type, at);
  return node({ kind: 'bar-value', builtIn }, [], type, at, builtIn.isSimple ? SIMPLE : SERIES);
}

function valueIn({ name }: BuiltIn, version: number): number | undefined {
  if (version <= 3) return COLORS_UP_TO_3.get(name);
  return version <= 5 ? COLORS_UP_TO_5.get(name) : undefined;
}

/** A variable such as `ta.obv` advances on every bar, wherever it is read. */
function hoisted(
  context: Context,
  builtIn: BuiltIn & { kind: 'composed' },
  at: Position,
): Variable {
  let variable = context.hoisted.get(builtIn);
  if (!variable) {
    const type = signatureOf(builtIn).result;
    variable = { name: builtIn.name, type, qualifier: SERIES };
    context.preamble.push(declare(variable, expandBuiltIn(context, builtIn, [], at), at));
    context.hoisted.set(builtIn, variable);
  }
  return variable;
}

function checkMember(context: Context, tree: Tree.Member, scope: Scope): Node {
  const { owner, name, at } = tree;
  const path = Tree.dottedName(tree);
  if (path !== undefined) {
    const [first, second] = path.split('.');
    const variable = scope.find(first);
    if (!variable || !fieldsOf(variable.type).some((field) => field.name === second)) {
      const found = checkQualifiedName(context, tree, path, scope);
      if (found) return found;
      if (!variable) throw unknownName(path, false, scope, at);
    }
  }
  const past = pastFieldOf(context, tree, scope);
  if (past) return past;
  const object = context.expression(owner, scope);
  const index = fieldIndex(object, name, at);
  return node({ kind: 'field', index }, [object], fieldsOf(object.type)[index].type, at);
}

/** An enum's member, a library's constant or a built-in. */
function checkQualifiedName(
  context: Context,
  { owner, name, at }: Tree.Member,
  path: string,
  scope: Scope,
): Node | undefined {
  const type = userType(Tree.dottedName(owner)!, scope);
  if (type?.members) {
    const title = type.members.get(name);
    if (title !== undefined) return constant(title, type, at);
    const hint = suggestion(name, [...type.members.keys()]);
    throw new PineError(`${type.name} has no member "${name}".${hint}`, at);
  }
  const [home, own] = homeOf(path, scope);
  const exported = home.module !== scope.module && home.variables.get(own);
  if (exported) return read(exported, at);
  if (path === 'timeframe.period' && scope.version >= 6)
    return node({ kind: 'bar-value', builtIn: PERIOD_WITH_COUNT }, [], STRING, at, SIMPLE);
  return builtInVariable(path, scope) && checkBuiltInVariable(context, path, scope, at);
}

export function fieldIndex({ type }: Node, name: string, at: Position): number {
  const names = fieldsOf(type).map((field) => field.name);
  if (names.includes(name)) return names.indexOf(name);
  const hint = suggestion(name, names);
  throw new PineError(`${describeType(type)} has no field "${name}".${hint}`, at);
}
