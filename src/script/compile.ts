import { transform } from 'sucrase';
import { scriptId } from '../engine/definition/descriptor.ts';
import { type Definition, isDefinition } from '../engine/definition/indicator.ts';
import { messageOf } from '../errors.ts';
import * as api from './api.ts';

const MAX_SCRIPT_BYTES = 2 ** 20;
/** The name that a script has in stack traces. */
const FILE = 'sash-script.ts';

type Module = (exports: Record<string, unknown>, require: (name: string) => unknown) => void;

/** What went wrong in a script, and on which of its lines if that is known. */
export interface Problem {
  readonly message: string;
  readonly line?: number;
}

/** Runs a script's top level with the rights of the caller, and returns the indicator it defines. */
export function compileScript(source: string): Definition {
  if (new TextEncoder().encode(source).length > MAX_SCRIPT_BYTES) {
    throw new RangeError('A script may be at most 1 MB.');
  }
  const { code } = transform(source, {
    transforms: ['typescript', 'imports'],
    disableESTransforms: true,
  });
  // The wrapper shares the script's first line, so that line numbers stay true.
  // oxlint-disable-next-line no-eval -- running scripts is this file's job
  const run = (0, eval)(
    `(function (exports, require) {${code}\n})\n//# sourceURL=${FILE}`,
  ) as Module;
  const exports: Record<string, unknown> = {};
  run(exports, importOnlyTheApi);
  if (!isDefinition(exports.default)) {
    throw new TypeError('A script must end with "export default indicator({ … })".');
  }
  return {
    ...exports.default,
    id: scriptId(exports.default.name),
    aliases: [],
    category: 'custom',
  };
}

function importOnlyTheApi(name: string): unknown {
  if (name === 'sash-studio') return api;
  throw new Error(`A script can import from "sash-studio" only, not from "${name}".`);
}

export function problemOf(error: unknown): Problem {
  const { loc, stack } = (error ?? {}) as { loc?: { line: number }; stack?: unknown };
  const line = loc?.line ?? Number(String(stack).split(`${FILE}:`).at(1)?.match(/^\d+/));
  // A syntax error repeats its position at the end of its message.
  const message = loc ? messageOf(error).replace(/ \(\d+:\d+\)$/, '.') : messageOf(error);
  return line > 0 ? { message, line } : { message };
}
