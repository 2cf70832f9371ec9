/* `[]` as it is written: on a name, on a field, or on any other expression. */
import type { Position } from '../pine-error.ts';
import { declare } from '../program/build.ts';
import { type Node, node, type NodeOf, read, type Variable } from '../program/nodes.ts';
import { SERIES } from '../program/types.ts';
import * as Tree from '../syntax/tree.ts';
import type { Context } from './context.ts';
import { builtInVariable, fieldsOf } from './names.ts';
import { checkNumber, pastOf, pastOfVariable } from './operations.ts';
import type { Scope } from './scope.ts';

export function checkIndex(context: Context, tree: Tree.Index, scope: Scope): Node {
  const { operand, offset, at } = tree;
  const field =
    operand.kind === 'member' && pastField(context, Tree.dottedName(operand), offset, scope, at);
  if (field) return field;
  const back = context.expression(offset, scope);
  const variable = operand.kind === 'name' && indexedVariable(context, operand.name, scope);
  return variable
    ? pastOfVariable(variable, back, at)
    : pastOf(context.expression(operand, scope), back, at);
}

function indexedVariable({ declaring }: Context, name: string, scope: Scope): Variable | undefined {
  const own = name === declaring ? scope.ahead.get(name) : undefined;
  // Nobody reads the history of a constant such as `red`, so a variable further down must be meant.
  const isFree = (builtInVariable(name, scope)?.kind ?? 'constant') === 'constant';
  return own ?? scope.find(name) ?? (isFree ? scope.find(name, 'ahead') : undefined);
}

/** `(object[n]).field`, which is how version 6 writes `object.field[n]`. */
export function pastFieldOf(
  context: Context,
  { owner, name, at }: Tree.Member,
  scope: Scope,
): Node | undefined {
  const path = owner.kind === 'index' && Tree.dottedName(owner.operand);
  return path ? pastField(context, `${path}.${name}`, owner.offset, scope, at) : undefined;
}

/**
 * A field's history is its object's, and so does not depend on where it is read. Nothing is given
 * for a path that is not of fields, nor where the history of the plain expression is the same.
 */
function pastField(
  context: Context,
  path: string | undefined,
  offset: Tree.Expression,
  scope: Scope,
  at: Position,
): Node | undefined {
  const [name, ...fields] = path?.split('.') ?? [''];
  const object = scope.find(name);
  const now = object && fieldsAlong(read(object, at), fields);
  if (!object || !now) return undefined;
  const back = checkNumber(context.expression(offset, scope), 'An offset');
  if (scope.global.variables.get(name) !== object)
    return scope.isOutside(name)
      ? fieldsAlong(pastOfVariable(object, back, at), fields)
      : pastOf(now, back, at);

  const byPath = context.fieldHistories.get(object) ?? new Map<string, NodeOf<'declare'>>();
  context.fieldHistories.set(object, byPath);
  if (!byPath.has(path!)) {
    const variable: Variable = { name: path!, type: now.type, qualifier: SERIES };
    byPath.set(
      path!,
      declare(variable, fieldsAlong(read(object, at), fields)!, at) as NodeOf<'declare'>,
    );
  }
  return node({ kind: 'past', variable: byPath.get(path!)!.variable }, [back, now], now.type, at);
}

/** Follows fields from an object. It gives na where an object on the way is na, as before the first bar. */
function fieldsAlong(object: Node, [name, ...rest]: readonly string[]): Node | undefined {
  if (name === undefined) return object;
  const fields = fieldsOf(object.type);
  const index = fields.findIndex((field) => field.name === name);
  return index < 0
    ? undefined
    : fieldsAlong(
        node({ kind: 'field', index, allowsNa: true }, [object], fields[index].type, object.at),
        rest,
      );
}
