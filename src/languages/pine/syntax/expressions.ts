/* Expressions that fit on one statement's line, and the names of types. */
import { PineError } from '../pine-error.ts';
import type { Cursor } from './cursor.ts';
import type { Argument, Expression, TypeName } from './tree.ts';

const PRECEDENCE = new Map(
  [['or'], ['and'], ['==', '!='], ['<', '>', '<=', '>='], ['+', '-'], ['*', '/', '%']].flatMap(
    (operators, level) => operators.map((operator) => [operator, level] as const),
  ),
);
const QUALIFIERS = ['const', 'input', 'simple', 'series'];
/** As in `array<map<string, float>>`, which is already more than Pine allows. */
const MAX_TYPE_DEPTH = 4;

export function parseExpression(cursor: Cursor): Expression {
  return cursor.nested(() => {
    const condition = parseBinary(cursor, 0);
    const at = cursor.peek();
    if (!cursor.accept('?')) return condition;
    const whenTrue = [parseExpression(cursor)];
    cursor.expect(':');
    return { kind: 'if', condition, whenTrue, whenFalse: [parseExpression(cursor)], at };
  });
}

function parseBinary(cursor: Cursor, loosest: number): Expression {
  return cursor.nested(() => {
    let left = parseUnary(cursor);
    for (;;) {
      const at = cursor.peek();
      const level = at.kind === 'string' ? undefined : PRECEDENCE.get(at.text);
      if (level === undefined || level < loosest) return left;
      cursor.next();
      cursor.deepen();
      const operands = [left, parseBinary(cursor, level + 1)];
      left = { kind: 'operation', operator: at.text, operands, at };
    }
  });
}

function parseUnary(cursor: Cursor): Expression {
  if (!cursor.sees('-') && !cursor.sees('+') && !cursor.sees('not'))
    return cursor.nested(() => parsePostfix(cursor));
  const at = cursor.next();
  const operands = [cursor.nested(() => parseUnary(cursor))];
  return { kind: 'operation', operator: at.text, operands, at };
}

function parsePostfix(cursor: Cursor): Expression {
  let operand = parsePrimary(cursor);
  for (const { at } = operand; ; cursor.deepen()) {
    if (cursor.accept('.')) {
      if (cursor.peek().kind !== 'name') throw cursor.unexpected('a name');
      operand = { kind: 'member', owner: operand, name: cursor.next().text, at };
    } else if (cursor.accept('[')) {
      operand = { kind: 'index', operand, offset: parseExpression(cursor), at };
      cursor.expect(']');
    } else if (operand.kind === 'name' || operand.kind === 'member') {
      const typeArgs: TypeName[] = (operand.name === 'new' && tryTypeArguments(cursor, 0)) || [];
      if (!cursor.accept('(')) return operand;
      const args = cursor.list(')', () => parseArgument(cursor));
      operand = { kind: 'call', callee: operand, typeArgs, args, at };
    } else {
      return operand;
    }
  }
}

function parseArgument(cursor: Cursor): Argument {
  if (!cursor.seesName() || !cursor.sees('=', 1)) return { value: parseExpression(cursor) };
  const name = cursor.name();
  cursor.next();
  return { name, value: parseExpression(cursor) };
}

function parsePrimary(cursor: Cursor): Expression {
  const at = cursor.peek();
  const { kind, text } = at;
  if (cursor.accept('true') || cursor.accept('false'))
    return { kind: 'literal', type: 'bool', value: Number(text === 'true'), at };
  if (cursor.seesName()) return cursor.name();
  if (cursor.accept('['))
    return { kind: 'tuple', items: cursor.list(']', () => parseExpression(cursor)), at };
  if (cursor.accept('(')) {
    const inner = parseExpression(cursor);
    cursor.expect(')');
    return inner;
  }
  if (kind !== 'number' && kind !== 'string' && kind !== 'color')
    throw cursor.unexpected('a value');
  cursor.next();
  if (kind === 'string') return { kind: 'literal', type: kind, value: text, at };
  if (kind === 'color')
    return { kind: 'literal', type: kind, value: parseInt(text.slice(1).padEnd(8, 'f'), 16), at };
  if (!Number.isFinite(Number(text))) throw new PineError('This number is too large.', at);
  return { kind: 'literal', type: /^\d+$/.test(text) ? 'int' : 'float', value: Number(text), at };
}

/** Reads a type if a name follows it, as in a declaration. If not, the cursor stays where it was. */
export function tryTypeBeforeName(cursor: Cursor): TypeName | undefined {
  const start = cursor.position;
  const isQualified = QUALIFIERS.includes(cursor.peek().text) && cursor.seesName(1);
  for (const hasQualifier of isQualified ? [true, false] : [false]) {
    const qualifier = hasQualifier ? cursor.next().text : undefined;
    const type = tryType(cursor, 0);
    if (type && cursor.seesName()) return { ...type, qualifier };
    cursor.position = start;
  }
  return undefined;
}

function tryType(cursor: Cursor, depth: number): TypeName | undefined {
  if (!cursor.seesName() || depth > MAX_TYPE_DEPTH) return undefined;
  const at = cursor.next();
  let name = at.text;
  while (cursor.sees('.') && cursor.seesName(1)) name += cursor.next().text + cursor.next().text;
  const type = { name, args: tryTypeArguments(cursor, depth) ?? [], at };
  if (!cursor.sees('[') || !cursor.sees(']', 1)) return type;
  cursor.position += 2;
  return { name: 'array', args: [type], at };
}

function tryTypeArguments(cursor: Cursor, depth: number): TypeName[] | undefined {
  const start = cursor.position;
  const args: TypeName[] = [];
  for (let more = cursor.accept('<'); more; more = cursor.accept(',')) {
    const type = tryType(cursor, depth + 1);
    if (!type) break;
    args.push(type);
    if (cursor.accept('>')) return args;
  }
  cursor.position = start;
  return undefined;
}
