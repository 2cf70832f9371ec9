import { NA, named, type Type } from '../program/types.ts';
import type { BuiltIn } from './built-in.ts';

export interface Parameter {
  readonly name: string;
  /** `any` takes every type. */
  readonly type: Type;
  readonly isOptional: boolean;
  /** A literal or the name of a constant. An optional parameter without one is na. */
  readonly fallback?: string;
  /** It takes all the remaining arguments, as a list. */
  readonly isRest: boolean;
}

export interface Signature {
  /** Absent for a variable. */
  readonly parameters?: readonly Parameter[];
  readonly result: Type;
}

const parsed = new WeakMap<BuiltIn, Signature>();

export function signatureOf(builtIn: BuiltIn): Signature {
  let signature = parsed.get(builtIn);
  if (!signature) {
    const [, list, result = 'void'] = /^[\w.]+(?:<.*?>)?(?:\((.*)\))?(?: (.+))?$/.exec(
      builtIn.signature,
    )!;
    const parameters = list?.split(', ').filter(Boolean).map(parseParameter);
    parsed.set(builtIn, (signature = { parameters, result: parseType(result) }));
  }
  return signature;
}

function parseParameter(text: string): Parameter {
  const [, rest, type = 'any', name, mark, fallback] =
    /^(\.{3})?(?:(\S+) )?(\w+)(\?)?(?: = (.+))?$/.exec(text)!;
  const isOptional = Boolean(rest ?? mark ?? fallback);
  return { name, type: parseType(type), isOptional, fallback, isRest: Boolean(rest) };
}

function parseType(text: string): Type {
  if (text === 'na') return NA;
  if (text.startsWith('[')) return named('tuple', ...text.slice(1, -1).split(', ').map(parseType));
  const [, name, args] = /^([\w.]+)(?:<(.+)>)?$/.exec(text)!;
  return named(name, ...(args?.split(',').map(parseType) ?? []));
}
