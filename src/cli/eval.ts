import { basename } from 'node:path';
import { catalogue } from '../../indicators/catalogue.ts';
import type { Bars } from '../bars/bars.ts';
import { symbolOf } from '../data/data-source.ts';
import { checkAlgorithm } from '../engine/algorithm-choice.ts';
import { byId } from '../engine/definition/descriptor.ts';
import type { Definition } from '../engine/definition/indicator.ts';
import { evaluateOnce } from '../engine/evaluate.ts';
import { PipelineError } from '../pipeline/pipeline-error.ts';
import { translatePipeline } from '../pipeline/translate.ts';
import { Script } from '../script/compile.ts';
import { worldOf } from '../script/world.ts';
import { type Assignment, parseParameters } from './parameters.ts';
import { inScript, loadScripts, readScript, withTimeLimit } from './scripts.ts';
import { readSource } from './source.ts';
import { type Format, writeTable } from './table.ts';
import type { Terminal } from './terminal.ts';

/** Exactly one of `indicator`, `script` and `pipeline` is given. */
export interface EvalOptions {
  readonly indicator?: string;
  readonly script?: string;
  readonly pipeline?: string;
  readonly param?: readonly Assignment[];
  readonly symbol?: readonly Assignment[];
  readonly using?: readonly string[];
  readonly algorithm: string;
  readonly format: Format;
}

export async function evaluateSource(
  source: string,
  options: EvalOptions,
  terminal: Terminal,
): Promise<void> {
  const { indicator, script: path, pipeline, param = [], symbol = [], using = [] } = options;
  const algorithm = checkAlgorithm(options.algorithm);
  const scripts = await loadScripts(using);
  const translated = pipeline === undefined ? undefined : compilePipeline(pipeline, scripts);
  const bars = await readSource(source, terminal);
  const symbols = new Map<string, Bars>([[symbolOf(basename(source)), bars]]);
  for (const [name, file] of symbol) symbols.set(name, await readSource(file, terminal));

  const world = worldOf(scripts, symbols);
  const compute = (definition: Definition): Record<string, Float64Array> =>
    evaluateOnce(bars, definition, parseParameters(definition.parameters, param), world, {
      algorithm,
      onNote: (note) => terminal.stderr.write(`note: ${note}\n`),
    });

  async function computeScript(file: string): Promise<Record<string, Float64Array>> {
    const script = new Script(await readScript(file));
    try {
      return inScript(file, script, () => compute(script.compile()), bars.time.length);
    } finally {
      for (const line of script.log.lines) terminal.stderr.write(`${line}\n`);
    }
  }

  // Built-ins always finish, however long they take.
  const run = (): Record<string, Float64Array> =>
    compute(translated ?? world.definitionOf(indicator!));
  const columns =
    path === undefined
      ? scripts.length > 0
        ? withTimeLimit(run, bars.time.length)
        : run()
      : await computeScript(path);
  await writeTable(terminal.stdout, options.format, bars.time, columns);
}

function compilePipeline(text: string, scripts: readonly Definition[]): Definition {
  try {
    return new Script(translatePipeline(text, byId([...catalogue, ...scripts])).script).compile();
  } catch (error) {
    throw error instanceof PipelineError ? new Error(error.describe(text)) : error;
  }
}
