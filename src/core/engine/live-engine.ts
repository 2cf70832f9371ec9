import type { BarStore } from '../bars/bar-store.ts';
import type { Bar } from '../bars/bars.ts';
import type { StudyChoices } from './algorithm-choice.ts';
import type { Definition } from './definition/indicator.ts';
import type { Parameters } from './definition/parameters.ts';
import { Graph, type Recording } from './graph/graph.ts';
import type { Series } from './series.ts';
import { createStudy, outputFormulas, seriesOf, type Study } from './study.ts';
import { checkTimeframe } from './timeframe.ts';
import type { World } from './world.ts';

/** An indicator in an engine. */
export interface LiveIndicator<Output extends string = string> {
  /** Its outputs, up to date. They are views, valid until the engine next changes. */
  values(): Record<Output, Float64Array>;
  /** Changes the named parameters and keeps the others. If that throws, nothing has changed. */
  setParameters(changes: Parameters): void;
  /** An output, by default the first, to give another indicator as its source. */
  output(name?: Output): unknown;
  /** Takes it out of the engine. Indicators that read it keep their values. */
  remove(): void;
}

/** One output of a live indicator, which others in its engine can take as their source. */
class OutputSource {
  readonly indicator: LiveIndicator;
  readonly name: string;

  constructor(indicator: LiveIndicator, name: string) {
    this.indicator = indicator;
    this.name = name;
  }
}

interface Recipe {
  readonly definition: Definition;
  readonly parameters: Parameters;
  readonly options: StudyChoices;
}

interface Entry extends Recipe {
  readonly study: Study;
  /** The indicators whose outputs it reads. */
  readonly sources: ReadonlySet<LiveIndicator>;
}

/** Indicators over bars that change. Nothing is computed until some values are read. */
export class LiveEngine {
  readonly #bars: BarStore;
  readonly #world: World;
  readonly #graph: Graph;
  readonly #entries = new Map<LiveIndicator, Entry & { readonly recording: Recording }>();
  /** The last studies of removed indicators, which those that read them carry on with. */
  readonly #removed = new WeakMap<LiveIndicator, Study>();

  constructor(bars: BarStore, world: World) {
    this.#world = world;
    this.#bars = bars;
    this.#graph = new Graph(bars, world.barsOf);
  }

  add(definition: Definition, parameters: Parameters, options: StudyChoices): LiveIndicator {
    checkTimeframe(this.#bars, options.timeframe);
    const indicator: LiveIndicator = {
      values: () => this.#values(indicator),
      output: (name) => {
        const outputs = this.#entryOf(indicator).study.outputs;
        return new OutputSource(indicator, name ?? Object.keys(outputs)[0]);
      },
      setParameters: (changes) => {
        const entry = this.#entryOf(indicator);
        this.#configure(indicator, { ...entry, parameters: { ...entry.parameters, ...changes } });
      },
      remove: () => this.#remove(indicator),
    };
    this.#configure(indicator, { definition, parameters, options });
    return indicator;
  }

  upsert(bar: Bar): void {
    this.#graph.invalidate(this.#bars.upsert(bar));
  }

  #entryOf(indicator: LiveIndicator): Entry & { readonly recording: Recording } {
    const entry = this.#entries.get(indicator);
    if (!entry) throw new Error('This indicator has been removed, or belongs to another engine.');
    return entry;
  }

  #values(indicator: LiveIndicator): Record<string, Float64Array> {
    const { study, recording } = this.#entryOf(indicator);
    const columns = this.#graph.read(recording);
    const values: Record<string, Float64Array> = {};
    Object.keys(study.outputs).forEach((name, n) => (values[name] = columns[n]));
    return values;
  }

  /** Rebuilds an indicator and all that read it. If any of them is refused, nothing changes. */
  #configure(indicator: LiveIndicator, recipe: Recipe): void {
    const readers = this.#readersOf(indicator);
    const rebuilt = new Map<LiveIndicator, Entry>();

    const build = ({ definition, parameters, options }: Recipe): Entry => {
      const sources = new Set<LiveIndicator>();
      const outputOf = (source: unknown): Series | undefined => {
        if (!(source instanceof OutputSource)) return undefined;
        if (
          rebuilt.size === 0 &&
          (source.indicator === indicator || readers.has(source.indicator))
        ) {
          throw new RangeError(
            `${definition.id} cannot take that source: it would make a loop of sources.`,
          );
        }
        sources.add(source.indicator);
        return seriesOf(studyOf(source.indicator), source.name);
      };
      const study = createStudy(definition, parameters, this.#world, {
        algorithm: options.algorithm,
        timeframe: options.timeframe,
        outputOf,
      });
      return { definition, parameters: { ...parameters }, options, study, sources };
    };

    const studyOf = (other: LiveIndicator): Study => {
      if (readers.has(other) && !rebuilt.has(other))
        rebuilt.set(other, build(this.#entryOf(other)));
      return rebuilt.get(other)?.study ?? this.#removed.get(other) ?? this.#entryOf(other).study;
    };

    rebuilt.set(indicator, build(recipe));
    for (const reader of readers) studyOf(reader);
    for (const [changed, entry] of rebuilt) this.#replace(changed, entry);
    const { note } = this.#entryOf(indicator).study.choice;
    if (note) recipe.options.onNote?.(note);
  }

  #replace(indicator: LiveIndicator, entry: Entry): void {
    const recording = this.#graph.record(outputFormulas(entry.study), entry.study.compiler);
    const previous = this.#entries.get(indicator);
    if (previous) this.#graph.release(previous.recording);
    this.#entries.set(indicator, { ...entry, recording });
  }

  /** All that read the indicator, directly or through others. */
  #readersOf(indicator: LiveIndicator): Set<LiveIndicator> {
    const reached = new Set([indicator]);
    for (const source of reached) {
      for (const [reader, { sources }] of this.#entries)
        if (sources.has(source)) reached.add(reader);
    }
    reached.delete(indicator);
    return reached;
  }

  #remove(indicator: LiveIndicator): void {
    const entry = this.#entries.get(indicator);
    if (!entry) return;
    this.#graph.release(entry.recording);
    this.#entries.delete(indicator);
    this.#removed.set(indicator, entry.study);
  }
}
