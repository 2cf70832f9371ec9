import { type BuiltIn, refusalOf } from '../builtins/built-in.ts';
import { signatureOf } from '../builtins/signature.ts';
import type { Node, NodeOf, Scalar } from '../program/nodes.ts';
import { OPERATORS } from '../program/operators.ts';
import { is, isHeldAsNumber, SERIES } from '../program/types.ts';
import { checkOffset, columnAt, past, pastAt, remember } from '../runtime/history.ts';
import { existing, fieldKey, lastingField, numbered, setLastingField } from '../runtime/objects.ts';
import { fixedOffsetOf } from './storage.ts';
import type { Unit } from './unit.ts';

/** The function that is being written. */
export interface Writer {
  readonly unit: Unit;
  /** Code for a node's value. It can stand as the operand of any operator. */
  value(each: Node): string;
  /** The same, but a bool may be true or false in place of 1 or 0. */
  test(each: Node): string;
  /** The name of a new local. */
  local(): string;
}

type Kinds = 'constant' | 'read' | 'source' | 'bar-value' | 'past' | 'operator' | 'call';
export type Plain = NodeOf<
  Kinds | 'tuple' | 'construct' | 'field' | 'set-field' | 'request' | 'capture' | 'output'
>;

export function emitPlain(writer: Writer, each: Plain): string {
  const { unit } = writer;
  const values = (from: number = 0): string[] =>
    each.operands.slice(from).map((operand) => writer.value(operand));
  switch (each.kind) {
    case 'constant':
      return literal(unit, each.value);
    case 'read':
      return unit.storage.placeOf(each.variable);
    case 'source':
      return emitSource(writer, each);
    case 'bar-value':
      return emitBarValue(writer, each);
    case 'past':
      return emitPast(writer, each);
    case 'operator': {
      const operator = OPERATORS[each.operator];
      const [a, b] = operator.isLogical
        ? each.operands.map((operand) => writer.test(operand))
        : values();
      return operator.code ? `(${operator.code(a, b)})` : unit.call(operator.apply, [a, b], each);
    }
    case 'call':
      return emitCall(writer, each);
    case 'tuple':
      return emitTuple(unit, each, values());
    case 'construct': {
      const object = `({ ${values()
        .map((value, n) => `${fieldKey(n)}: ${value}`)
        .join(', ')} })`;
      const isLasting = each.type.fields!.some(({ isVarip }) => isVarip);
      return isLasting ? `${unit.link(numbered)}(run, ${object})` : object;
    }
    case 'field':
    case 'set-field':
      return emitField(unit, each, values());
    case 'request': {
      const site = unit.link(unit.siteOfRequest(each));
      return `run.surroundings.request(run, ${site}, ${values(1).join(', ')}, ${unit.site(each)})`;
    }
    case 'capture':
      return `run.capture(${each.key}, ${values()[0]})`;
    case 'output':
      return `(outputs[${each.column}][bar & PLACE] = ${finiteOf(writer, values()[0])})`;
  }
}

/** NaN for an infinity. */
function finiteOf(writer: Writer, value: string): string {
  const held = writer.local();
  return `(${held} = ${value}) + (${held} - ${held})`;
}

function literal(unit: Unit, value: Scalar): string {
  return typeof value === 'string' ? unit.link(value) : `(${Object.is(value, -0) ? '-0' : value})`;
}

function emitSource(writer: Writer, each: NodeOf<'source'>): string {
  const { unit } = writer;
  const [column, offset] = [unit.source(each.name), each.operands.at(0)];
  if (!offset) return `${column}[bar]`;
  const fixed = fixedOffsetOf(offset);
  if (fixed) return `(bar < ${fixed} ? NaN : ${column}[bar - ${fixed}])`;
  // Loops read this on every pass, so the usual case makes no call.
  const back = writer.local();
  const isUsual = `(${back} = ${writer.value(offset)}) === (${back} >>> 0) && ${back} <= bar`;
  return `(${isUsual} ? ${column}[bar - ${back}] : ${unit.call(columnAt, [column, 'bar', back], each)})`;
}

function barValueAt(
  apply: (run: never, bar: number) => unknown,
  run: never,
  bar: number,
  offset: number,
): unknown {
  const wanted = bar - checkOffset(offset);
  return wanted < 0 ? NaN : apply(run, wanted);
}

function emitBarValue(writer: Writer, each: NodeOf<'bar-value'>): string {
  const { unit } = writer;
  const apply = unit.link('apply' in each.builtIn && each.builtIn.apply);
  const offset = each.operands.at(0);
  return offset
    ? unit.call(barValueAt, [apply, 'run', 'bar', writer.value(offset)], each)
    : `${apply}(run, bar)`;
}

function emitPast(writer: Writer, each: NodeOf<'past'>): string {
  const { unit } = writer;
  const {
    variable,
    operands: [offset, expression],
  } = each;
  const history = unit.storage.historyOf(variable)!;
  const now = expression
    ? `${unit.link(remember)}(${history}, bar, ${writer.value(expression)})`
    : unit.storage.placeOf(variable);
  const fixed = fixedOffsetOf(offset);
  if (!fixed) return unit.call(pastAt, [history, 'bar', now, writer.value(offset)], each);
  const before = `${unit.link(past)}(${history}, bar, ${fixed})`;
  return expression ? `(${now}, ${before})` : before;
}

function refuse(builtIn: BuiltIn): never {
  throw new RangeError(refusalOf(builtIn));
}

/** A tuple is read as soon as it is made, so one of numbers can use the same array every time. */
function emitTuple(unit: Unit, { type }: Node, items: readonly string[]): string {
  if (!is(type, 'tuple') || !type.args.every(isHeldAsNumber)) return `[${items.join(', ')}]`;
  const tuple = unit.link(new Float64Array(items.length));
  return `(${[...items.map((item, n) => `${tuple}[${n}] = ${item}`), tuple].join(', ')})`;
}

function emitCall(writer: Writer, each: NodeOf<'call'>): string {
  const { unit } = writer;
  const { builtIn, operands } = each;
  // The remaining arguments come as a list, which the built-in may keep.
  const args = operands.map((arg) =>
    arg.kind === 'tuple'
      ? `[${arg.operands.map((item) => writer.value(item)).join(', ')}]`
      : writer.value(arg),
  );
  if (builtIn.kind === 'pure') return unit.call(builtIn.apply, args, each);
  if (builtIn.kind === 'contextual') return unit.call(builtIn.apply, ['run', ...args], each);
  if (builtIn.kind !== 'stateful') return unit.call(refuse, [unit.link(builtIn)], each);
  const lengthVaries = signatureOf(builtIn).parameters!.some(
    ({ type }, n) => is(type, 'int') && operands[n].qualifier === SERIES,
  );
  const state = unit.storage.own.reference(() => builtIn.create(lengthVaries));
  if (!builtIn.isPiped) return unit.call(builtIn.apply, [state, 'bar', ...args], each);
  const call = `${state}.source = ${args[0]}, ${unit.call(builtIn.apply, [state, 'bar', ...args.slice(1)], each)}`;
  return is(each.type, 'tuple') ? `(${call})` : `(${call}, ${state}.result)`;
}

function emitField(
  unit: Unit,
  each: NodeOf<'field' | 'set-field'>,
  [owner, value]: readonly string[],
): string {
  const key = fieldKey(each.index);
  if (each.allowsNa) return `(${owner}.${key} ?? NaN)`;
  const object = unit.call(existing, [owner, 'undefined'], each);
  if (!each.operands[0].type.fields?.[each.index].isVarip)
    return each.kind === 'field' ? `${object}.${key}` : `(${object}.${key} = ${value})`;
  return each.kind === 'field'
    ? `${unit.link(lastingField)}(run, ${object}, '${key}')`
    : `${unit.link(setLastingField)}(run, ${object}, '${key}', ${value})`;
}
