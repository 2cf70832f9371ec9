/* Finds what a call means, among the script's functions and methods, its libraries' and the built-ins. */
import { suggestion } from '../../../core/engine/suggestion.ts';
import type { BuiltIn } from '../builtins/built-in.ts';
import { COPY_OBJECT } from '../builtins/language.ts';
import { signatureOf } from '../builtins/signature.ts';
import { FUNCTIONS } from '../builtins/table.ts';
import { PineError, type Position } from '../pine-error.ts';
import { callOf } from '../program/build.ts';
import { missing, type Node, node } from '../program/nodes.ts';
import { describeType, is, named, type Type } from '../program/types.ts';
import { type Call, dottedName, type Expression } from '../syntax/tree.ts';
import { bind, type Binding, COST, type Mismatch, type Wanted } from './binding.ts';
import { callBuiltIn, parametersIn } from './built-in-calls.ts';
import type { CheckedArgument, Context } from './context.ts';
import { elsewhere, expand } from './functions.ts';
import {
  builtInFunctions,
  checkImported,
  homeOf,
  resolveType,
  unknownName,
  userType,
} from './names.ts';
import type { Scope, UserFunction } from './scope.ts';

interface Overload {
  readonly parameters: readonly Wanted[];
  readonly isBuiltIn?: boolean;
  /** The value before the dot, if it is called as a method. */
  readonly receiver?: Node;
  readonly finish: (binding: Binding) => Node;
}

interface Site {
  readonly context: Context;
  readonly scope: Scope;
  readonly at: Position;
}

const ANY = named('any');

export function checkCall(context: Context, call: Call, scope: Scope): Node {
  const { callee, at } = call;
  const site = { context, scope, at };
  const name = dottedName(callee);
  const overloads = name === undefined ? [] : overloadsNamed(name, site);
  // A variable may share its name with a namespace, as `line` often does.
  if (callee.kind === 'member' && (overloads.length === 0 || isVariable(callee.owner, scope))) {
    if (name !== undefined && isNamespace(callee.owner, scope))
      throw unknownName(name, true, scope, at);
    const receiver = context.expression(callee.owner, scope);
    overloads.push(...methodsNamed(callee.name, receiver, site));
    if (overloads.length === 0) throw unknownMethod(callee.name, receiver.type, site);
  }
  if (overloads.length === 0) throw unknownName(callee.name, true, scope, at);

  const args = call.args.map((arg) => ({ ...arg, value: context.expression(arg.value, scope) }));
  const types = call.typeArgs.map((type) => resolveType(type, scope));
  return chooseOverload(name ?? callee.name, overloads, args, types, site);
}

function isVariable(owner: Expression, scope: Scope): boolean {
  return scope.find(dottedName(owner)?.split('.')[0] ?? '') !== undefined;
}

function isNamespace(owner: Expression, scope: Scope): boolean {
  if (isVariable(owner, scope)) return false;
  checkImported(`${dottedName(owner)}.`, scope);
  if (owner.kind !== 'name') return false;
  const prefix = `${owner.name}.`;
  return (
    scope.module.imports.has(owner.name) ||
    [...FUNCTIONS.keys()].some((name) => name.startsWith(prefix))
  );
}

/** Of those that fit equally well, the first wins. */
function chooseOverload(
  name: string,
  overloads: readonly Overload[],
  args: readonly CheckedArgument[],
  typeArgs: readonly Type[],
  { scope, at }: Site,
): Node {
  let best: [Overload, Binding] | undefined;
  let nearest: Mismatch | undefined;
  for (const overload of overloads) {
    const { parameters, receiver, isBuiltIn = false } = overload;
    const given = receiver ? [{ value: receiver }, ...args] : args;
    const hasOldNames = isBuiltIn && scope.version <= 4;
    const result = bind(`${name}()`, parameters, given, {
      typeArgs,
      hasOldNames,
      allowsRepeats: scope.version <= 5,
    });
    if ('reason' in result) {
      if (result.progress > (nearest?.progress ?? -1)) nearest = result;
    } else if (!best || isBetter([overload, result], best)) {
      best = [overload, result];
    }
  }
  if (!best) throw new PineError(nearest!.reason, nearest!.at ?? at);
  return best[0].finish(best[1]);
}

/** A script's own function hides a built-in, unless its arguments need converting. */
function isBetter([overload, { cost }]: [Overload, Binding], best: [Overload, Binding]): boolean {
  const hides = overload.isBuiltIn && !best[0].isBuiltIn && best[1].cost < COST.converted;
  return !hides && cost < best[1].cost;
}

function overloadsNamed(name: string, site: Site): Overload[] {
  const { scope } = site;
  const [home, own] = homeOf(name, scope);
  const visible = (home.functions.get(own) ?? []).filter(
    ({ definition }) => home.module === scope.module || definition.isExported,
  );
  const [, typeName, action] = /^(.+)\.(new|copy)$/.exec(name) ?? [];
  const type = typeName === undefined ? undefined : userType(typeName, scope);
  return [
    ...visible.map((each) => userOverload(each, site)),
    ...(type?.fields
      ? [action === 'new' ? constructorOf(type, home, site) : copierOf(type, site)]
      : []),
    ...builtInFunctions(name, scope).map((builtIn) => builtInOverload(builtIn, site)),
  ];
}

function methodsNamed(name: string, receiver: Node, site: Site): Overload[] {
  const { scope } = site;
  const { type } = receiver;
  const own = [scope.global, ...scope.module.imports.values()]
    .flatMap(({ functions }) => functions.get(name) ?? [])
    .filter(({ definition }) => definition.isMethod);
  const builtIns = is(type, type.name) ? (FUNCTIONS.get(`${type.name}.${name}`) ?? []) : [];
  return [
    ...own.map((each) => userOverload(each, site)),
    ...(type.fields && name === 'copy' ? [copierOf(type, site)] : []),
    ...builtIns.map((builtIn) => builtInOverload(builtIn, site)),
  ].map((overload) => ({ ...overload, receiver }));
}

function unknownMethod(name: string, type: Type, { scope, at }: Site): PineError {
  checkImported(undefined, scope);
  const prefix = `${type.name}.`;
  const builtIns = [...FUNCTIONS.keys()].filter((each) => each.startsWith(prefix));
  const names = [
    ...scope.global.functions.keys(),
    ...builtIns.map((each) => each.slice(prefix.length)),
  ];
  const hint = suggestion(name, names);
  return new PineError(`${describeType(type)} has no method "${name}".${hint}`, at);
}

function builtInOverload(builtIn: BuiltIn, { context, scope, at }: Site): Overload {
  const parameters = parametersIn(signatureOf(builtIn).parameters!, scope.version);
  return {
    parameters,
    isBuiltIn: true,
    finish: (binding) => callBuiltIn(context, builtIn, parameters, binding, scope, at),
  };
}

function userOverload({ definition, scope: home }: UserFunction, site: Site): Overload {
  const { context, scope, at } = site;
  const parameters = definition.parameters.map(({ name, type, fallback }) => ({
    name,
    type: type ? resolveType(type, home) : ANY,
    isOptional: fallback !== undefined,
  }));
  const expanded = ({ args }: Binding): Node => {
    const passed = definition.parameters.map(({ name, type, fallback }, n) => {
      const value = args[n].at(0) ?? context.expression(fallback!, home);
      if (is(value.type, 'tuple'))
        throw new PineError(`"${name}" cannot take several values.`, value.at);
      return { name, value, type: type ? parameters[n].type : value.type };
    });
    return expand(context, definition.body, home, passed, at);
  };
  return {
    parameters,
    finish: (binding) =>
      home.module === scope.module
        ? expanded(binding)
        : elsewhere(home.module, at, () => expanded(binding)),
  };
}

function constructorOf(type: Type, home: Scope, { context, at }: Site): Overload {
  const fields = type.fields!;
  // A field's default is a literal or a built-in, whatever the script has named since.
  const initial = (fallback?: Expression): Node =>
    fallback ? { ...context.expression(fallback, home.withoutVariables()), at } : missing(at);
  return {
    parameters: fields.map((field) => ({ ...field, isOptional: true })),
    finish({ args }) {
      const values = fields.map(({ fallback }, n) => args[n].at(0) ?? initial(fallback));
      return node({ kind: 'construct' }, values, type, at);
    },
  };
}

function copierOf(type: Type, { at }: Site): Overload {
  return {
    parameters: [{ name: 'object', type, isOptional: false }],
    finish: ({ args: [[object]] }) => callOf(COPY_OBJECT, [object], type, at),
  };
}
