import { transform } from 'sucrase';
import { scriptId } from '../../core/engine/definition/descriptor.ts';
import { type Definition, isDefinition } from '../../core/engine/definition/indicator.ts';
import { tracingLines } from '../../core/engine/formula.ts';
import { checkScriptSize, show } from '../../core/engine/limits.ts';
import { PlacedError } from '../../core/engine/slips.ts';
import { messageOf } from '../../core/errors.ts';
import { advisedTa } from './advised-ta.ts';
import * as api from './api.ts';
import { Log, type ScriptConsole } from './console.ts';
import { PROBE, type Probe, probeTests, probeThrows, type Test } from './probes.ts';
import { isResearch, type Research } from './research.ts';

type Module = (
  exports: Record<string, unknown>,
  require: (name: string) => unknown,
  console: ScriptConsole,
  probe: Probe,
) => void;

/** Is shown each value that a script tests for truth. */
type TestWatcher = (value: unknown, test: Test) => void;

const API = Object.freeze({ ...api, ta: advisedTa });

/** What went wrong in a script, and on which of its lines if that is known. */
export interface Problem {
  readonly message: string;
  readonly line?: number;
  readonly column?: number;
  /** The path of the Pine library that it lacks. */
  readonly library?: string;
}

/** A user's script, in any language. */
export type UserScript = Pick<Script, 'log' | 'traced' | 'problemOf'> & { compile(): Definition };

/** Counts compilations. V8 would let two of one text share what it has learnt about their callbacks. */
let serial = 0;

/** A script's text, and what it prints. Its lines can be told from those of scripts that it calls. */
export class Script {
  readonly log = new Log();
  readonly #source: string;
  /** Its name in stack traces. */
  readonly #file = `script-${serial++}.ts`;

  readonly #console: ScriptConsole;
  /** The latest `throw` that it has run, since only an Error says where it came from. */
  #thrown: { readonly line: number; value?: unknown } | undefined;

  /** With a console of its own, it prints to that and not to its log. */
  constructor(source: string, console?: ScriptConsole) {
    this.#console = console ?? this.log.console;
    this.#source = source;
  }

  /** Runs its top level, with the rights of the caller, and returns the indicator that it defines. */
  compile(onTest?: TestWatcher): Definition {
    const exported = this.#run(onTest);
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

  #run(onTest?: TestWatcher): unknown {
    checkScriptSize(new TextEncoder().encode(this.#source).length);
    const plain = transform(this.#source, {
      transforms: ['typescript', 'imports'],
      disableESTransforms: true,
    });
    const { code, tests } = onTest ? probeTests(plain.code) : { code: plain.code, tests: [] };
    // The wrapper shares the script's first line, so that line numbers stay true.
    // oxlint-disable-next-line no-eval -- running scripts is this file's job
    const run = (0, eval)(
      `(function (exports, require, console, ${PROBE}) {{${probeThrows(code)}\n}})\n//# sourceURL=${this.#file}`,
    ) as Module;
    const exports: Record<string, unknown> = {};
    run(exports, importOnlyTheApi, this.#console, {
      test: (value, test) => (onTest?.(value, tests[test]), value),
      throwing: (line) => (this.#thrown = { line, value: undefined }),
    });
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
    const thrown = error instanceof Error && 'cause' in error ? error.cause : error;
    if (this.#thrown && Object.is(thrown, this.#thrown.value) && !(thrown instanceof Error)) {
      const told: unknown = (thrown as { message?: unknown } | undefined)?.message ?? thrown;
      const example = typeof told === 'string' ? show(told) : '"…"';
      return {
        message: `It threw ${show(thrown)}, which is not an Error. Write throw new Error(${example}).`,
        line: this.#thrown.line,
      };
    }
    if (error instanceof PlacedError) return { message: error.message, line: error.line };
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
  if (name === 'sash-studio') return API;
  throw new Error(`A script can import from "sash-studio" only, not from "${name}".`);
}
