/* Statements and blocks. One grammar serves every version; they differ only in their reserved words. */
import { PineError } from '../pine-error.ts';
import { Cursor } from './cursor.ts';
import { parseExpression, tryTypeBeforeName } from './expressions.ts';
import { tokenize } from './lexer.ts';
import type * as Tree from './tree.ts';

const LATEST_VERSION = 6;
const VERSION = /\/\/[^\S\n]*@version[^\S\n]*=[^\S\n]*(\d+)/;
const ASSIGNMENTS = [':=', '+=', '-=', '*=', '/=', '%='];

export function parse(text: string): Tree.Script {
  const version = versionOf(text);
  const cursor = new Cursor(tokenize(text), version);
  const body: Tree.Statement[] = [];
  // The first line may be indented by accident of copying.
  for (let isFirst = true; cursor.peek().kind !== 'end'; isFirst = false) {
    if (cursor.next().indent > 0 && !isFirst) throw strayIndent(cursor);
    body.push(...parseLine(cursor, 0));
  }
  return { version, body };
}

/** A script that names none is of version 1. */
export function writtenVersion(text: string): number {
  return Number(VERSION.exec(text)?.[1] ?? 1);
}

function versionOf(text: string): number {
  const version = writtenVersion(text);
  if (version >= 1 && version <= LATEST_VERSION) return version;
  const line = text.slice(0, text.search(VERSION)).split('\n').length;
  throw new PineError(`Pine has versions 1 to ${LATEST_VERSION}.`, { line, column: 1 });
}

function strayIndent(cursor: Cursor): PineError {
  return new PineError(
    'This line is indented, but no block starts above it. To wrap a line, indent it by a number of spaces that is not a multiple of four.',
    cursor.peek(),
  );
}

/** Commas join statements on a line. */
function parseLine(cursor: Cursor, indent: number): Tree.Statement[] {
  const statements: Tree.Statement[] = [];
  do statements.push(parseStatement(cursor, indent));
  while (cursor.accept(',') && !cursor.seesLineEnd());
  if (!cursor.seesLineEnd()) throw cursor.unexpected('the end of the line');
  return statements;
}

/** Reads each line that is indented further than `indent`. */
function parseIndented<Item>(
  cursor: Cursor,
  indent: number,
  readLine: (indent: number) => Item[],
): Item[] {
  if (!cursor.seesLineEnd()) throw cursor.unexpected('the end of the line');
  if (cursor.peek().indent <= indent) throw cursor.unexpected('an indented block');
  return cursor.nested(() => {
    const items: Item[] = [];
    while (cursor.peek().indent > indent) {
      items.push(...readLine(cursor.next().indent));
      if (!cursor.seesLineEnd()) throw cursor.unexpected('the end of the line');
    }
    return items;
  });
}

function parseBlock(cursor: Cursor, indent: number): Tree.Block {
  return parseIndented(cursor, indent, (inner) => parseLine(cursor, inner));
}

/** What follows `=>`. */
function parseBody(cursor: Cursor, indent: number): Tree.Block {
  return cursor.seesLineEnd()
    ? parseBlock(cursor, indent)
    : cursor.nested(() => parseLine(cursor, indent));
}

function parseStatement(cursor: Cursor, indent: number): Tree.Statement {
  const at = cursor.peek();
  if (cursor.version >= 5 && cursor.peek(1).kind !== 'symbol' && cursor.accept('import'))
    return parseImport(cursor);
  if (cursor.version >= 5 && cursor.seesName(1)) {
    if (cursor.accept('export')) return parseExport(cursor, indent);
    if ((cursor.sees('type') || cursor.sees('enum')) && cursor.seesLineEnd(2))
      return parseTypeDefinition(cursor, indent);
    if (cursor.sees('method') && cursor.sees('(', 2)) return parseFunction(cursor, indent, true);
  }
  if (cursor.seesName() && cursor.sees('(', 1) && isAfterBrackets(cursor, 1, '=>'))
    return parseFunction(cursor, indent, false);
  if (cursor.accept('break')) return { kind: 'break', at };
  if (cursor.accept('continue')) return { kind: 'continue', at };
  return tryDeclaration(cursor, indent) ?? parseAssignmentOrValue(cursor, indent);
}

/** Whether a symbol follows the bracket that closes the one so many tokens ahead. */
function isAfterBrackets(cursor: Cursor, opening: number, symbol: string): boolean {
  for (let ahead = opening, depth = 0; !cursor.seesLineEnd(ahead); ahead++) {
    if (cursor.sees('(', ahead) || cursor.sees('[', ahead)) depth++;
    else if (cursor.sees(')', ahead) || cursor.sees(']', ahead)) depth--;
    if (depth === 0) return cursor.sees(symbol, ahead + 1);
  }
  return false;
}

function tryDeclaration(cursor: Cursor, indent: number): Tree.Statement | undefined {
  const start = cursor.position;
  if (cursor.sees('[') && isAfterBrackets(cursor, 0, '=')) {
    const at = cursor.next();
    const names = cursor.list(']', () => parseTypedName(cursor));
    cursor.expect('=');
    return { kind: 'tuple-declaration', names, value: parseValue(cursor, indent), at };
  }
  const hasMode = cursor.seesKeyword('var') || (cursor.sees('varip') && cursor.seesName(1));
  const mode = hasMode ? (cursor.next().text as 'var' | 'varip') : undefined;
  const type = tryTypeBeforeName(cursor);
  if (!mode && !(cursor.seesName() && cursor.sees('=', 1))) {
    cursor.position = start;
    return undefined;
  }
  const { name, at } = cursor.name();
  cursor.expect('=');
  return { kind: 'declaration', mode, type, name, value: parseValue(cursor, indent), at };
}

/** A name whose type follows from its value, and so is passed over if it is written. */
function parseTypedName(cursor: Cursor): Tree.Name {
  if (!cursor.sees('in', 1)) tryTypeBeforeName(cursor);
  return cursor.name();
}

function parseAssignmentOrValue(cursor: Cursor, indent: number): Tree.Statement {
  const target = parseValue(cursor, indent);
  const symbol = ASSIGNMENTS.find((each) => cursor.sees(each));
  if (symbol === undefined) return target;
  const at = cursor.next();
  if (target.kind !== 'name' && target.kind !== 'member')
    throw new PineError(`Only a variable or a field can stand before "${symbol}".`, at);
  const right = parseValue(cursor, indent);
  const value: Tree.Expression =
    symbol === ':='
      ? right
      : { kind: 'operation', operator: symbol[0], operands: [target, right], at };
  return { kind: 'assignment', target, value, at: target.at };
}

/** An expression, or one of the structures that have a block and a value. */
function parseValue(cursor: Cursor, indent: number): Tree.Expression {
  if (cursor.seesKeyword('if')) return parseIf(cursor, indent);
  if (cursor.seesKeyword('for')) return parseFor(cursor, indent);
  if (cursor.seesKeyword('switch')) return parseSwitch(cursor, indent);
  if (!cursor.seesKeyword('while')) return parseExpression(cursor);
  const at = cursor.next();
  const condition = parseExpression(cursor);
  return { kind: 'while', condition, body: parseBlock(cursor, indent), at };
}

function parseIf(cursor: Cursor, indent: number): Tree.If {
  const at = cursor.next();
  const condition = parseExpression(cursor);
  const whenTrue = parseBlock(cursor, indent);
  if (cursor.peek().indent !== indent || !cursor.sees('else', 1))
    return { kind: 'if', condition, whenTrue, at };
  cursor.position += 2;
  const whenFalse = cursor.sees('if')
    ? [cursor.nested(() => parseIf(cursor, indent))]
    : parseBlock(cursor, indent);
  return { kind: 'if', condition, whenTrue, whenFalse, at };
}

function parseFor(cursor: Cursor, indent: number): Tree.For | Tree.ForIn {
  const at = cursor.next();
  const names = cursor.accept('[')
    ? cursor.list(']', () => cursor.name())
    : [parseTypedName(cursor)];
  if (names.length < 1 || names.length > 2)
    throw new PineError('A loop has an item, or an index and an item.', at);
  if (names.length === 2 || cursor.sees('in')) {
    cursor.expect('in');
    const collection = parseExpression(cursor);
    return { kind: 'for-in', names, collection, body: parseBlock(cursor, indent), at };
  }
  cursor.expect('=');
  const from = parseExpression(cursor);
  cursor.expect('to');
  const to = parseExpression(cursor);
  const step = cursor.accept('by') ? parseExpression(cursor) : undefined;
  return { kind: 'for', counter: names[0], from, to, step, body: parseBlock(cursor, indent), at };
}

function parseSwitch(cursor: Cursor, indent: number): Tree.Switch {
  const at = cursor.next();
  const subject = cursor.seesLineEnd() ? undefined : parseExpression(cursor);
  const cases = parseIndented(cursor, indent, (inner) => {
    cursor.deepen();
    const test = cursor.sees('=>') ? undefined : parseExpression(cursor);
    cursor.expect('=>');
    return [{ test, body: parseBody(cursor, inner) }];
  });
  return { kind: 'switch', subject, cases, at };
}

function parseSlot(cursor: Cursor): Tree.Slot {
  const isVarip = cursor.seesName(1) && cursor.accept('varip');
  const type = tryTypeBeforeName(cursor);
  const { name, at } = cursor.name();
  const fallback = cursor.accept('=') ? parseExpression(cursor) : undefined;
  return { name, type, fallback, isVarip, at };
}

function parseFunction(cursor: Cursor, indent: number, isMethod: boolean): Tree.FunctionDefinition {
  if (isMethod) cursor.next();
  const { name, at } = cursor.name();
  cursor.expect('(');
  const parameters = cursor.list(')', () => parseSlot(cursor));
  cursor.expect('=>');
  return { kind: 'function', name, isMethod, parameters, body: parseBody(cursor, indent), at };
}

function parseTypeDefinition(cursor: Cursor, indent: number): Tree.TypeDefinition {
  const kind = cursor.next().text as 'type' | 'enum';
  const { name, at } = cursor.name();
  return { kind, name, fields: parseIndented(cursor, indent, () => [parseSlot(cursor)]), at };
}

function parseExport(cursor: Cursor, indent: number): Tree.Statement {
  const statement = cursor.nested(() => parseStatement(cursor, indent));
  const { kind } = statement;
  if (kind === 'function' || kind === 'type' || kind === 'enum' || kind === 'declaration')
    return { ...statement, isExported: true };
  throw new PineError('Only functions, types and constants can be exported.', statement.at);
}

function parseImport(cursor: Cursor): Tree.Import {
  const at = cursor.peek();
  // A user's name may have hyphens and digits.
  let user = '';
  while (!cursor.sees('/') && !cursor.seesLineEnd()) user += cursor.next().text;
  cursor.expect('/');
  const { name } = cursor.name();
  cursor.expect('/');
  if (cursor.peek().kind !== 'number') throw cursor.unexpected("the library's version");
  const path = `${user}/${name}/${cursor.next().text}`;
  return { kind: 'import', path, alias: cursor.accept('as') ? cursor.name().name : name, at };
}
