/* Matches arguments to parameters, and says how well they fit, so that the best overload can be chosen. */
import { suggestion } from '../../../core/engine/suggestion.ts';
import type { Position } from '../pine-error.ts';
import type { Node } from '../program/nodes.ts';
import {
  commonType,
  converts,
  describeType,
  fits,
  FLOAT,
  INT,
  is,
  NA,
  named,
  type Type,
} from '../program/types.ts';
import type { CheckedArgument } from './context.ts';
import { renamedParameter } from './old-names.ts';

export interface Wanted {
  readonly name: string;
  readonly type: Type;
  readonly isOptional: boolean;
  readonly isRest?: boolean;
}

export interface Binding {
  /** For each parameter, the arguments that it was given. */
  readonly args: readonly (readonly Node[])[];
  /** 0 if every type is exactly right. */
  readonly cost: number;
  /** What `T` and the like turned out to be. */
  readonly variables: ReadonlyMap<string, Type>;
}

export interface Mismatch {
  readonly reason: string;
  readonly at?: Position;
  /** How many arguments did fit. The overload that got furthest is the one to complain about. */
  readonly progress: number;
}

export const COST = { exact: 0, widened: 1, untyped: 2, converted: 100 };

interface Options {
  readonly typeArgs: readonly Type[];
  /** Whether parameters may go by the names that they had up to version 4. */
  readonly hasOldNames: boolean;
  /** Before version 6 a parameter may be given twice, and the first counts. */
  readonly allowsRepeats: boolean;
}

const isTypeVariable = (type: Type): boolean => is(type, 'T', 'K', 'V', 'N');

export function bind(
  callee: string,
  parameters: readonly Wanted[],
  given: readonly CheckedArgument[],
  options: Options,
): Binding | Mismatch {
  const names = parameters.map(({ name }) => name);
  const args = parameters.map((): Node[] => []);
  const written = options.typeArgs.length === 2 ? ['K', 'V'] : ['T'];
  const variables = new Map(options.typeArgs.map((type, n) => [written[n], type]));
  const inference = { variables, settled: new Set(variables.keys()) };
  let cost = 0;
  for (const [progress, { name, value }] of given.entries()) {
    const mismatch = (reason: string, at: Position): Mismatch => ({ reason, at, progress });
    let place = name ? names.indexOf(name.name) : progress;
    if (name && place < 0 && options.hasOldNames) place = renamedParameter(name.name, names);
    if (name && place < 0) {
      const hint = suggestion(name.name, names);
      return mismatch(`${callee} has no parameter "${name.name}".${hint}`, name.at);
    }
    if (!name && parameters.at(-1)?.isRest) place = Math.min(place, parameters.length - 1);
    const parameter = parameters.at(place);
    if (!parameter)
      return mismatch(`${callee} takes at most ${count(parameters.length)}.`, value.at);
    if (args[place].length > 0 && !parameter.isRest) {
      if (!options.allowsRepeats)
        return mismatch(`${callee} is given "${parameter.name}" twice.`, value.at);
      cost += COST.converted;
      continue;
    }
    args[place].push(value);
    cost += costOf(value.type, parameter.type, inference);
    if (cost === Infinity) {
      const wanted = describeType(substitute(parameter.type, variables, true));
      const reason = `${callee} needs ${wanted} for "${parameter.name}", not ${describeType(value.type)}.`;
      return mismatch(reason, value.at);
    }
  }
  const absent = parameters.find(({ isOptional }, n) => !isOptional && args[n].length === 0);
  return absent
    ? { reason: `${callee} needs an argument for "${absent.name}".`, progress: given.length }
    : { args, cost, variables };
}

const count = (n: number): string => (n === 1 ? '1 argument' : `${n} arguments`);

interface Inference {
  readonly variables: Map<string, Type>;
  /** Those that a collection has fixed, which a later argument cannot widen. */
  readonly settled: Set<string>;
}

function costOf(given: Type, wanted: Type, inference: Inference): number {
  const { variables, settled } = inference;
  if (is(given, 'void')) return Infinity;
  if (is(wanted, 'any')) return COST.untyped;
  if (is(given, 'tuple')) return Infinity;
  if (isTypeVariable(wanted)) {
    if (is(wanted, 'N') && !converts(given, FLOAT)) return Infinity;
    const before = variables.get(wanted.name) ?? NA;
    const common = commonType(before, given);
    if (common && !settled.has(wanted.name)) variables.set(wanted.name, common);
    if (!common) return Infinity;
    return is(wanted, 'N') && is(given, 'bool') ? COST.converted : COST.exact;
  }
  if (wanted.args.some(isTypeVariable) && given !== NA) {
    if (!is(given, wanted.name)) return Infinity;
    const costs = wanted.args.map((arg, n) => costOf(given.args[n], arg, inference));
    for (const arg of wanted.args) settled.add(arg.name);
    return Math.max(...costs);
  }
  if (fits(given, wanted)) return given !== NA && fits(wanted, given) ? COST.exact : COST.widened;
  return converts(given, wanted) ? COST.converted : Infinity;
}

/** A type with its variables filled in. For a message, those that are still open keep their names. */
export function substitute(
  type: Type,
  variables: ReadonlyMap<string, Type>,
  isForMessage: boolean = false,
): Type {
  const bound = variables.get(type.name);
  if (is(type, 'N')) return bound && is(bound, 'int', 'bool') && !isForMessage ? INT : FLOAT;
  if (isTypeVariable(type)) return bound ?? (isForMessage ? type : NA);
  if (type.args.length === 0) return type;
  return named(type.name, ...type.args.map((arg) => substitute(arg, variables, isForMessage)));
}
