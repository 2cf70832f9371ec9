import { transform } from 'sucrase';
import { scriptId } from '../../core/engine/definition/descriptor.ts';
import { type Definition, isDefinition } from '../../core/engine/definition/indicator.ts';
import { tracingLines } from '../../core/engine/formula.ts';
import { checkScriptSize } from '../../core/engine/limits.ts';
import { messageOf } from '../../core/errors.ts';
import * as api from './api.ts';
import { Log, type ScriptConsole } from './console.ts';
import { isResearch, type Research } from './research.ts';

type Module = (
  exports: Record<string, unknown>,
  require: (name: string) => unknown,
  console: ScriptConsole,
) => void;

/** What went wrong in a script, and on which of its lines if that is known. */
export interface Problem {
  readonly message: string;
  readonly line?: number;
}

/** Counts compilations. V8 would let two of one text share what it has learnt about their callbacks. */
let serial = 0;

/** A script's text, and what it prints. Its lines can be told from those of scripts that it calls. */
export class Script {
  readonly log = new Log();
  readonly #source: string;
  /** Its name in stack traces. */
  readonly #file = `script-${serial++}.ts`;

  readonly #console: ScriptConsole;

  /** With a console of its own, it prints to that and not to its log. */
  constructor(source: string, console?: ScriptConsole) {
    this.#console = console ?? this.log.console;
    this.#source = source;
  }

  /** Runs its top level, with the rights of the caller, and returns the indicator that it defines. */
  compile(): Definition {
    const exported = this.#run();
    if (!isDefinition(exported))
      throw new TypeError('A script must end with "export default indicator({ … })".');
    return { ...exported, id: scriptId(exported.name), aliases: [], category: 'custom' };
  }

  /** Likewise, for a research script. */
  compileResearch(): Research {
    const exported = this.#run();
    if (isResearch(exported)) return exported;
    throw new TypeError('A research script must end with "export default research({ … })".');
  }

  #run(): unknown {
    checkScriptSize(new TextEncoder().encode(this.#source).length);
    const { code } = transform(this.#source, {
      transforms: ['typescript', 'imports'],
      disableESTransforms: true,
    });
    // The wrapper shares the script's first line, so that line numbers stay true.
    // oxlint-disable-next-line no-eval -- running scripts is this file's job
    const run = (0, eval)(
      `(function (exports, require, console) {{${code}\n}})\n//# sourceURL=${this.#file}`,
    ) as Module;
    const exports: Record<string, unknown> = {};
    run(exports, importOnlyTheApi, this.#console);
    return exports.default;
  }

  /** Runs work so that errors, and the formulas that it makes, can be traced to this script's lines. */
  traced<Result>(work: () => Result): Result {
    const usual = Error.stackTraceLimit;
    Error.stackTraceLimit = 40;
    try {
      return tracingLines(() => this.#lineIn(new Error('trace').stack), work);
    } finally {
      Error.stackTraceLimit = usual;
    }
  }

  problemOf(error: unknown): Problem {
    const { loc, stack } = (error ?? {}) as { loc?: { line: number }; stack?: unknown };
    // A syntax error repeats its position at the end of its message.
    const message = loc ? messageOf(error).replace(/ \(\d+:\d+\)$/, '.') : messageOf(error);
    return { message, line: loc?.line ?? this.#lineIn(stack) };
  }

  #lineIn(stack: unknown): number | undefined {
    return Number(String(stack).split(`${this.#file}:`).at(1)?.match(/^\d+/)) || undefined;
  }
}

function importOnlyTheApi(name: string): unknown {
  if (name === 'sash-studio') return api;
  throw new Error(`A script can import from "sash-studio" only, not from "${name}".`);
}
