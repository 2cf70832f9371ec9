import { catalogue, definitionOf } from '../../indicators/catalogue.ts';
import { BarStore } from '../bars/bar-store.ts';
import { allocateBars, type Bar } from '../bars/bars.ts';
import { unpackBars } from '../bars/packed.ts';
import type { Descriptor } from '../engine/definition/descriptor.ts';
import { type Definition, describe, priceSeries } from '../engine/definition/indicator.ts';
import { mapValues } from '../engine/definition/parameters.ts';
import { Graph } from '../engine/graph/graph.ts';
import { createStudy } from '../engine/study.ts';
import { compileScript } from '../script/compile.ts';
import { Candles } from './candles.ts';
import { Drawing } from './drawing.ts';
import { factsOf } from './facts.ts';
import { Instances } from './instances.ts';
import { attempt, mapOutcome } from './outcome.ts';
import type {
  BarFacts,
  EngineApi,
  Heartbeat,
  Outcome,
  Plan,
  Report,
  Slice,
  Span,
} from './protocol.ts';

const HEARTBEAT_MILLISECONDS = 200;

/** One set of bars, and all that is computed from it. */
interface Market {
  readonly bars: BarStore;
  readonly graph: Graph;
  readonly candles: Candles;
  readonly instances: Instances;
}

/** What lives in the sandbox: the bars, the scripts and the results. */
export class Session implements EngineApi {
  readonly #beat: (heartbeat: Heartbeat) => void;
  #market = this.#open(new BarStore(allocateBars(0)));
  #facts = factsOf(this.#market.bars);
  /** Compiled scripts, by their text. */
  #compiled = new Map<string, Outcome<Definition>>();
  #running: Heartbeat = '';
  #lastBeat = 0;

  constructor(beat: (heartbeat: Heartbeat) => void) {
    this.#beat = beat;
  }

  catalogue(): Descriptor[] {
    return catalogue.map(describe);
  }

  async load(packed: Blob): Promise<BarFacts> {
    this.#market = this.#open(new BarStore(await unpackBars(packed)));
    return (this.#facts = factsOf(this.#market.bars));
  }

  apply(plan: Plan): Report {
    const scripts = mapValues(plan.scripts, (source, id) => {
      this.#announce(id);
      return this.#compile(source);
    });
    this.#compiled = new Map(
      Object.entries(plan.scripts).map(([id, source]) => [source, scripts[id]]),
    );

    const instances = this.#market.instances.apply(plan.instances, (id) => {
      const isScript = id.startsWith('custom_');
      this.#announce(isScript ? id : '');
      if (!isScript) return definitionOf(id);
      if (!Object.hasOwn(scripts, id))
        throw new Error('Its script is missing from this workspace.');
      if ('problem' in scripts[id]) throw new Error(scripts[id].problem.message);
      return scripts[id].value;
    });
    this.#announce('');
    return { scripts: mapValues(scripts, (outcome) => mapOutcome(outcome, describe)), instances };
  }

  tryScript(source: string): Outcome<Descriptor> {
    const compiled = this.#compile(source);
    if ('problem' in compiled) return compiled;
    return attempt(() => {
      const trial = new Drawing(this.#market.graph, createStudy(compiled.value, {}, priceSeries));
      try {
        trial.compute();
      } finally {
        trial.release();
      }
      return describe(compiled.value);
    });
  }

  upsert(bar: Bar): BarFacts {
    const { bars, graph, candles, instances } = this.#market;
    const index = bars.upsert(bar);
    for (const part of [graph, candles, instances]) part.invalidate(index);
    const hasVolume = this.#facts.hasVolume || bar.volume > 0;
    return (this.#facts = { ...this.#facts, count: bars.length, hasVolume });
  }

  slice(span: Span): Slice {
    const { bars, candles, instances } = this.#market;
    return {
      ...span,
      barCount: bars.length,
      candles: candles.read(span),
      traces: instances.traces(span),
    };
  }

  #open(bars: BarStore): Market {
    const graph = new Graph(bars);
    graph.onProgress = (): void => {
      if (performance.now() - this.#lastBeat > HEARTBEAT_MILLISECONDS)
        this.#announce(this.#running);
    };
    return { bars, graph, candles: new Candles(bars), instances: new Instances(graph) };
  }

  #compile(source: string): Outcome<Definition> {
    const outcome = this.#compiled.get(source) ?? attempt(() => compileScript(source));
    this.#compiled.set(source, outcome);
    return outcome;
  }

  #announce(script: Heartbeat): void {
    this.#running = script;
    this.#lastBeat = performance.now();
    this.#beat(script);
  }
}
