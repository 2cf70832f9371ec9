/* The library: `import { … } from 'sash-studio'`. Whatever it exports must work in every later release. */
import { BarStore } from './bars/bar-store.ts';
import { type Bar, type Bars, checkBars } from './bars/bars.ts';
import type { AlgorithmOptions } from './engine/algorithm-choice.ts';
import { type Definition, isDefinition } from './engine/definition/indicator.ts';
import type { Parameters } from './engine/definition/parameters.ts';
import { evaluateOnce } from './engine/evaluate.ts';
import { LiveEngine, type LiveIndicator } from './engine/live-engine.ts';
import type { World } from './engine/world.ts';
import { worldOf } from './script/world.ts';

export { catalogue } from '../indicators/catalogue.ts';
export type { ReadOptions } from './data/read/options.ts';
export { readBars, readSymbols } from './data/read/read-bars.ts';
export * from './script/api.ts';
export type { Bar, Bars, LiveIndicator };

export interface Options extends AlgorithmOptions {
  /** Definitions that can be named by their ids, here and in `call()`. */
  readonly scripts?: readonly Definition[];
  /** The bars that `symbol()` reads. */
  readonly symbols?: Readonly<Record<string, Bars>>;
  /** The columns that `column()` reads, each with one value for every bar. */
  readonly extras?: Readonly<Record<string, Float64Array>>;
}

/** An option that was passed over in silence would give wrong values. */
function checkOptions(options: object, known: readonly string[]): void {
  const unknown = Object.keys(options).find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new RangeError(`There is no option "${unknown}". The options are ${known.join(', ')}.`);
}

function checkedWorld(bars: Bars, options: Options): World {
  const { scripts = [], symbols = {} } = options;
  checkOptions(options, ['algorithm', 'onNote', 'scripts', 'symbols', 'extras']);
  for (const each of [bars, ...Object.values(symbols)]) checkBars(each);
  return worldOf(scripts, new Map(Object.entries(symbols)));
}

function checkedExtras(
  bars: Bars,
  { extras = {} }: Options,
): { name: string; values: Float64Array }[] {
  return Object.entries(extras).map(([name, values]) => {
    if (values instanceof Float64Array && values.length === bars.time.length)
      return { name, values };
    throw new RangeError(`The extra column "${name}" must be a Float64Array as long as the bars.`);
  });
}

function definitionOf(indicator: string | Definition, world: World): Definition {
  return isDefinition(indicator) ? indicator : world.definitionOf(indicator);
}

/** Computes an indicator over some bars: one array for each output, which the caller owns. */
export function evaluate<Output extends string = string>(
  bars: Bars,
  indicator: string | Definition<Output>,
  parameters: Parameters = {},
  options: Options = {},
): Record<Output, Float64Array> {
  const world = checkedWorld(bars, options);
  const store = new BarStore(bars, checkedExtras(bars, options));
  return evaluateOnce(store, definitionOf(indicator, world), parameters, world, options);
}

/** Keeps indicators up to date over bars that change. */
export interface Engine {
  add<Output extends string = string>(
    indicator: string | Definition<Output>,
    parameters?: Parameters,
    options?: AlgorithmOptions,
  ): LiveIndicator<Output>;
  /** Takes a new, forming, late or corrected bar. Its time says which it is. */
  upsert(bar: Bar): void;
}

/** Starts an engine on a copy of the bars. */
export function createEngine(bars: Bars, options: Options = {}): Engine {
  const world = checkedWorld(bars, options);
  const engine = new LiveEngine(BarStore.copyOf(bars, checkedExtras(bars, options)), world);
  return {
    add(indicator, parameters = {}, own = {}) {
      checkOptions(own, ['algorithm', 'onNote']);
      return engine.add(definitionOf(indicator, world), parameters, { ...options, ...own });
    },
    upsert: (bar) => engine.upsert(bar),
  };
}
