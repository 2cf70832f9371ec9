/* What a name stands for: a built-in, a type, or something in a library. */
import { suggestion } from '../../../core/engine/suggestion.ts';
import type { BuiltIn } from '../builtins/built-in.ts';
import { FUNCTIONS, VARIABLES } from '../builtins/table.ts';
import { MissingLibrary, PineError, type Position } from '../pine-error.ts';
import { BUILT_IN_TYPES, type Field, FLOAT, INT, is, named, type Type } from '../program/types.ts';
import type { TypeName } from '../syntax/tree.ts';
import { currentNames, writtenName } from './old-names.ts';
import type { Scope } from './scope.ts';

export function builtInVariable(name: string, { version }: Scope): BuiltIn | undefined {
  return currentNames(name, version, false)
    .map((each) => VARIABLES.get(each))
    .find(Boolean);
}

export function builtInFunctions(name: string, { version }: Scope): readonly BuiltIn[] {
  const found = currentNames(name, version, true).map((each) => FUNCTIONS.get(each));
  return found.find(Boolean) ?? [];
}

/** For `alias.name`, the library's scope and the name in it. For any other name, the script's own. */
export function homeOf(name: string, scope: Scope): [home: Scope, name: string] {
  const [alias, ...rest] = name.split('.');
  const library = rest.length > 0 && scope.module.imports.get(alias);
  return library ? [library, rest.join('.')] : [scope.global, name];
}

/** Blames a missing library for an unknown name that starts with its alias, or with no name for an unknown method. */
export function checkImported(name: string | undefined, { module }: Scope): void {
  const culprit = module.missing.find(({ alias }) => name?.startsWith(`${alias}.`) ?? true);
  if (culprit) throw new MissingLibrary(culprit.path, culprit.at);
}

export function userType(name: string, scope: Scope): Type | undefined {
  const [home, own] = homeOf(name, scope);
  return home.module.types.get(own);
}

export function resolveType({ name, args, at }: TypeName, scope: Scope): Type {
  const own = args.length === 0 && userType(name, scope);
  if (own) return own;
  const arity = BUILT_IN_TYPES.get(name);
  if (arity === undefined) {
    checkImported(name, scope);
    const names = [...BUILT_IN_TYPES.keys(), ...scope.module.types.keys()];
    throw new PineError(`There is no type "${name}".${suggestion(name, names)}`, at);
  }
  if (arity !== args.length) {
    const example = name + ['', '<float>', '<string, float>'][arity];
    throw new PineError(`This type is written as in ${example}.`, at);
  }
  return named(name, ...args.map((arg) => resolveType(arg, scope)));
}

const POINT_FIELDS = Object.entries({ time: INT, index: INT, price: FLOAT }).map(
  ([name, type]): Field => ({ name, type, at: { line: 1, column: 1 } }),
);

export function fieldsOf(type: Type): readonly Field[] {
  return is(type, 'chart.point') ? POINT_FIELDS : (type.fields ?? []);
}

export function unknownName(name: string, isCall: boolean, scope: Scope, at: Position): PineError {
  checkImported(name, scope);
  const { version } = scope;
  const [library, member] = homeOf(name, scope);
  if (library.module !== scope.module) {
    const hint = suggestion(member, [...library.functions.keys(), ...library.variables.keys()]);
    const reason = `The saved library has no "${member}". Is it really ${library.module.path}?${hint}`;
    return new PineError(reason, at);
  }
  const builtIns = [...(isCall ? FUNCTIONS : VARIABLES).keys()];
  const own = isCall ? [...scope.global.functions.keys()] : scope.variableNames();
  const table = isCall ? FUNCTIONS : VARIABLES;
  const today = currentNames(name, isCall ? 4 : 3, isCall).find((each) => table.has(each));
  const hint = today
    ? ` In version ${version} it is "${writtenName(today, version)}".`
    : suggestion(name, [...own, ...builtIns.map((each) => writtenName(each, version))]);
  return new PineError(`There is no ${isCall ? 'function' : 'variable'} "${name}".${hint}`, at);
}
