/* Turns a call of a built-in, once its overload is chosen, into a node. */
import type { BuiltIn } from '../builtins/built-in.ts';
import { type Parameter, signatureOf } from '../builtins/signature.ts';
import { VARIABLES } from '../builtins/table.ts';
import { PERIOD_END, PERIOD_START } from '../builtins/time.ts';
import { type Position } from '../pine-error.ts';
import { branch, callOf, operate } from '../program/build.ts';
import { constant, latestOf, missing, type Node, node, nothing } from '../program/nodes.ts';
import { BOOL, FLOAT, INT, is, named, SERIES, STRING } from '../program/types.ts';
import { type Binding, substitute } from './binding.ts';
import type { BoundCall, Context } from './context.ts';
import { expandBuiltIn } from './functions.ts';
import { checkInput } from './inputs.ts';
import { pastOf } from './operations.ts';
import { checkAlert, checkDeclared } from './plots.ts';
import type { Scope } from './scope.ts';

/** From version 5, `transp` can only be given by name. */
export function parametersIn(all: readonly Parameter[], version: number): readonly Parameter[] {
  const isOld = ({ name }: Parameter): number => Number(name === 'transp');
  return version <= 4 ? all : all.toSorted((a, b) => isOld(a) - isOld(b));
}

export function callBuiltIn(
  context: Context,
  builtIn: BuiltIn,
  parameters: readonly Parameter[],
  binding: Binding,
  scope: Scope,
  at: Position,
): Node {
  if (builtIn.kind === 'special') {
    const given = parameters.flatMap(({ name }, n) =>
      binding.args[n].map((value) => [name, value] as const),
    );
    return checkSpecial(context, { builtIn, args: new Map(given), scope, at });
  }
  const args = parameters.map((parameter, n) => argumentFor(parameter, binding.args[n], at));
  if (builtIn.name === 'ta.rsi' && scope.version <= 4 && isRatio(binding.args[1][0]))
    return relativeStrength(args[0], binding.args[1][0], at);
  const type = substitute(signatureOf(builtIn).result, binding.variables);
  if (builtIn.kind !== 'composed') return callOf(builtIn, args, type, at);
  const passed = parameters.map(({ name }, n) => ({ name, type: args[n].type, value: args[n] }));
  return { ...expandBuiltIn(context, builtIn, passed, at), type };
}

function argumentFor(parameter: Parameter, given: readonly Node[], at: Position): Node {
  const { type, fallback, isRest } = parameter;
  if (isRest) {
    // Whatever takes values of any type writes them as text, and cannot tell a bool from a number.
    const items = is(type, 'any') ? given.map(boolAsText) : given;
    return node(
      { kind: 'tuple' },
      items,
      named('tuple', ...items.map((item) => item.type)),
      at,
      latestOf(items),
    );
  }
  if (given.length === 0) return fallback === undefined ? missing(at) : fallbackOf(fallback, at);
  // An int may hold a fraction, as `length / 2` does, until it is used.
  return is(type, 'int') ? operate('truncate', given, INT, given[0].at) : given[0];
}

function boolAsText(value: Node): Node {
  if (!is(value.type, 'bool')) return value;
  const [yes, no] = ['true', 'false'].map((text) => constant(text, STRING, value.at));
  return branch([value, yes, no], STRING, value.at);
}

function fallbackOf(text: string, at: Position): Node {
  if (text === 'true' || text === 'false') return constant(Number(text === 'true'), BOOL, at);
  if (text.startsWith('"')) return constant(text.slice(1, -1), STRING, at);
  const builtIn = VARIABLES.get(text);
  if (builtIn?.kind === 'constant') return constant(builtIn.value, signatureOf(builtIn).result, at);
  return constant(Number(text), text.includes('.') ? FLOAT : INT, at);
}

/** Up to version 4, `rsi(a, b)` with a float or a series for `b` is the index of their ratio. */
function isRatio({ type, qualifier }: Node): boolean {
  return is(type, 'float') || qualifier === SERIES;
}

function relativeStrength(gain: Node, loss: Node, at: Position): Node {
  const number = (value: number): Node => constant(value, FLOAT, at);
  const ratio = operate('+', [number(1), operate('/', [gain, loss], FLOAT, at)], FLOAT, at);
  return operate('-', [number(100), operate('/', [number(100), ratio], FLOAT, at)], FLOAT, at);
}

function checkSpecial(context: Context, call: BoundCall): Node {
  const { builtIn, args, at } = call;
  const { name } = builtIn;
  if (name.startsWith('input')) return checkInput(context, call);
  if (name.startsWith('request.')) return checkRequest(context, call);
  if (name === 'offset') return pastOf(args.get('source')!, args.get('offset')!, at);
  if (name === 'alert') return checkAlert(context, call);
  if (name === 'max_bars_back') return nothing(at);
  if (name === 'time' || name === 'time_close') return checkTime(call);
  return checkDeclared(context, call);
}

/** Up to version 4, a session that names no days is open from Monday to Friday. */
function checkTime({ builtIn, args, scope, at }: BoundCall): Node {
  const given = ['timeframe', 'session', 'timezone', 'bars_back', 'timeframe_bars_back'].map(
    (name) => args.get(name) ?? missing(at),
  );
  const days = constant(scope.version <= 4 ? '23456' : '1234567', STRING, at);
  return callOf(builtIn.name === 'time' ? PERIOD_START : PERIOD_END, [...given, days], INT, at);
}

function checkRequest(context: Context, { builtIn, args, scope, at }: BoundCall): Node {
  context.hasRequests = true;
  const isLower = builtIn.name === 'request.security_lower_tf';
  const flag = (name: string, usual: boolean): Node =>
    args.get(name) ?? constant(Number(usual), BOOL, at);
  const expression = args.get('expression')!;
  const operands = [
    expression,
    args.get('symbol')!,
    args.get('timeframe')!,
    flag('gaps', false),
    flag('lookahead', scope.version <= 2),
    flag('ignore_invalid_symbol', false),
    flag('ignore_invalid_timeframe', false),
  ];
  const { type } = expression;
  const arrays = is(type, 'tuple')
    ? named('tuple', ...type.args.map((item) => named('array', item)))
    : named('array', type);
  return node({ kind: 'request', isLower }, operands, isLower ? arrays : type, at);
}
