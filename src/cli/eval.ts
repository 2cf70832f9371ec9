import { USUAL_INTERVAL } from '../data/markets/ticker.ts';
import { catalogue } from '../../indicators/catalogue.ts';
import { BarStore } from '../bars/bar-store.ts';
import { longestOf } from '../bars/interval.ts';
import { zoneOf } from '../bars/zone.ts';
import { warmUpFor } from '../data/markets/warm-up.ts';
import { checkAlgorithm } from '../engine/algorithm-choice.ts';
import { byId } from '../engine/definition/descriptor.ts';
import type { Definition } from '../engine/definition/indicator.ts';
import { mapValues } from '../engine/definition/parameters.ts';
import { evaluateOnce } from '../engine/evaluate.ts';
import { compilePipeline } from '../quant/pipelines.ts';
import { Script } from '../script/compile.ts';
import { worldOf } from '../script/world.ts';
import { type Assignment, parseParameters } from './parameters.ts';
import { inScript, loadScripts, readScript, withTimeLimit } from './scripts.ts';
import { chosen, readSources, readSymbols, rowsInRange, type SourceOptions } from './source.ts';
import { barColumns, type Format, writeTable } from './table.ts';
import type { Terminal } from './terminal.ts';

/** Exactly one of `indicator`, `script` and `pipeline` is given. */
export interface EvalOptions extends SourceOptions {
  readonly indicator?: string;
  readonly script?: string;
  readonly pipeline?: string;
  readonly param?: readonly Assignment[];
  readonly symbol?: readonly Assignment[];
  readonly using?: readonly string[];
  readonly algorithm: string;
  readonly timeframe?: string;
  readonly format: Format;
  /** Whether to print the bars beside the values. */
  readonly withBars?: boolean;
}

export async function evaluateSource(
  source: string,
  options: EvalOptions,
  terminal: Terminal,
): Promise<void> {
  const { indicator, script: path, pipeline, param = [], using = [] } = options;
  const algorithm = checkAlgorithm(options.algorithm);
  const scripts = await loadScripts(using);
  const translated = pipeline === undefined ? undefined : compilePipeline(pipeline, scripts);
  const inputs = byId([...catalogue, ...scripts]).get(indicator ?? '')?.parameters ?? {};
  const text = path === undefined ? undefined : await readScript(path);
  const warmUp = warmUpFor(
    [
      mapValues(inputs, (input) => input.default),
      param.map(([, value]) => Number(value)),
      pipeline,
      text,
    ],
    longestOf(options.interval ?? USUAL_INTERVAL),
    options.timeframe,
  );
  const all = await readSources([source], { ...options, warmUp }, terminal);
  const { bars, extras } = chosen(all, options);
  const symbols = new Map([
    ...all.map(({ name, bars: own }) => [name, own] as const),
    ...(await readSymbols({ ...options, warmUp }, terminal)),
  ]);
  const { interval, timezone } = options;

  const world = worldOf(scripts, symbols);
  const compute = (definition: Definition): Record<string, Float64Array> =>
    evaluateOnce(
      new BarStore(bars, {
        extras,
        interval: interval === undefined ? undefined : longestOf(interval),
        zone: zoneOf(timezone),
      }),
      definition,
      parseParameters(definition.parameters, param),
      world,
      {
        algorithm,
        timeframe: options.timeframe,
        onNote: (note) => terminal.stderr.write(`note: ${note}\n`),
      },
    );

  function computeScript(file: string): Record<string, Float64Array> {
    const script = new Script(text!);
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
      : computeScript(path);
  const values = Object.entries(columns);
  const printed = options.withBars ? barColumns(bars, values) : values;
  await writeTable(
    terminal.stdout,
    options.format,
    bars.time,
    printed,
    rowsInRange(bars.time, options),
  );
}
