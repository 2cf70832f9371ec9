import { catalogue } from '../../indicators/catalogue.ts';
import { BarStore } from '../core/bars/bar-store.ts';
import { allocateBars, checkBarCount, firstAtOrAfter } from '../core/bars/bars.ts';
import { concatenate, type Earlier } from '../core/bars/dataset.ts';
import { countOf, type Packed, unpack, unpackBars, unpackEarlier } from '../core/bars/packed.ts';
import { unpackEach } from '../core/bars/unpack-each.ts';
import type { Descriptor } from '../core/engine/definition/descriptor.ts';
import { type Definition, describe } from '../core/engine/definition/indicator.ts';
import { mapValues } from '../core/engine/definition/parameters.ts';
import { Graph } from '../core/engine/graph/graph.ts';
import { show } from '../core/engine/limits.ts';
import { createStudy } from '../core/engine/study.ts';
import type { World } from '../core/engine/world.ts';
import { measureAverage } from '../analysis/measure/average.ts';
import { backtest } from '../analysis/backtest.ts';
import type { Rules } from '../languages/typescript/signal-test.ts';
import type { AverageResult, WindowResult, WindowTrial } from '../analysis/measure/results.ts';
import { measureWindows } from '../analysis/measure/windows.ts';
import { thinned } from '../analysis/research/plots.ts';
import { runResearch } from '../analysis/research/run-research.ts';
import { Scanner } from '../analysis/scanner.ts';
import { checkScript, type Verdict } from '../languages/typescript/checks/check.ts';
import { type Cost, costsOf } from '../languages/typescript/costs.ts';
import { Candles } from './candles.ts';
import { Definitions } from './definitions.ts';
import { DrawnStudy } from './drawn-study.ts';
import { factsOf } from './facts.ts';
import { hostAt } from './host-port.ts';
import { Instances } from './instances.ts';
import { overlay } from './overlay.ts';
import { attempt, mapOutcome } from './outcome.ts';
import { measureRange, placeOf, timeAt, timesAhead } from './time-line.ts';
import type { ResearchReport } from '../analysis/research/report.ts';
import { Heartbeats } from './heartbeats.ts';
import type {
  BarFacts,
  EngineApi,
  Heartbeat,
  LiveBar,
  Needs,
  Outcome,
  RangeFigures,
  Plan,
  PlannedInstance,
  Report,
  Scanned,
  SignalReport,
  Slice,
  Span,
  Trial,
  ValueRows,
} from './protocol.ts';

/** One set of bars, and all that is computed from it. */
interface HeldBars {
  readonly bars: BarStore;
  readonly graph: Graph;
  readonly candles: Candles;
  readonly instances: Instances;
  /** Other symbols: with their bars once the page has supplied them, or with why it could not. */
  readonly symbols: Map<string, BarStore | string>;
  /** Those that were asked for in vain since the page last heard of it. */
  readonly wanted: Set<string>;
}

const FEW_BARS = 10;
const CURVE_POINTS = 2000;
const MAX_TRADES = 5000;

/** What lives in the sandbox: the bars, the scripts and the results. */
export class EngineHost implements EngineApi {
  readonly #heartbeats: Heartbeats;
  readonly #definitions = new Definitions();
  readonly #world: World = {
    definitionOf: (id) => this.#definitions.find(id),
    barsOf: (symbol) => this.#barsOf(symbol),
  };
  #held = this.#open(new BarStore(allocateBars(0)));
  #facts = factsOf(this.#held.bars);

  #isHeikinAshi = false;
  #scanner: Scanner | undefined;

  constructor(beat: (heartbeat: Heartbeat) => void) {
    this.#heartbeats = new Heartbeats(beat);
  }

  catalogue(): Descriptor[] {
    return [...catalogue, overlay].map(describe);
  }

  async load(packed: Packed): Promise<BarFacts> {
    this.#held = this.#open(await storeOf(packed));
    return (this.#facts = factsOf(this.#held.bars));
  }

  async prepend(packed: Blob): Promise<BarFacts> {
    checkBarCount(this.#held.bars.length + countOf({ bars: packed, extras: [] }));
    const { facts, earlier } = this.#held.bars;
    const parts = [await unpackBars(packed), this.#held.bars.bars];
    const { bars } = concatenate(parts.map((part) => ({ bars: part, extras: [] })));
    this.#held = this.#open(new BarStore(bars, { facts, earlier }));
    return (this.#facts = factsOf(this.#held.bars));
  }

  async loadEarlier(packed: Earlier<Blob>, symbol?: string): Promise<void> {
    const earlier = await unpackEarlier(packed);
    const { bars, symbols, graph, instances } = this.#held;
    const store = symbol === undefined ? bars : symbols.get(symbol);
    if (typeof store !== 'object') return;
    store.earlier = earlier;
    for (const part of [graph, instances]) part.invalidate(0);
  }

  wantedSymbols(): string[] {
    const wanted = [...this.#held.wanted];
    this.#held.wanted.clear();
    return wanted;
  }

  async loadSymbol(symbol: string, packed: Packed | string): Promise<void> {
    this.#held.symbols.set(symbol, typeof packed === 'string' ? packed : await storeOf(packed));
    // This lets go of the nodes that failed for want of it.
    this.#held.graph.update();
  }

  apply(plan: Plan): Report {
    const scripts = this.#definitions.setScripts(plan.scripts, (script) =>
      this.#heartbeats.announce({ script }),
    );
    const recipes = mapValues(plan.instances, (planned) =>
      attempt(() => this.#definitions.resolve(planned)),
    );
    const instances = this.#held.instances.apply(recipes, (instance) =>
      this.#heartbeats.announce({ instance, script: plan.instances[instance].indicator }),
    );
    this.#heartbeats.announce({});
    this.#isHeikinAshi = plan.isHeikinAshi ?? false;
    return {
      scripts: mapValues(scripts, (outcome) => mapOutcome(outcome, describe)),
      instances,
      needs: this.#held.instances.needs(),
    };
  }

  tryScript(id: string, source: string): Trial {
    const { script, outcome } = this.#definitions.compile(id, source);
    const run = (definition: Definition): void => {
      const drawing = new DrawnStudy(this.#held.graph, createStudy(definition, {}, this.#world));
      try {
        drawing.compute();
      } finally {
        drawing.release();
      }
    };
    const result =
      'value' in outcome
        ? attempt(
            () => run(outcome.value),
            (error) => script.problemOf(error),
          )
        : outcome;
    return { problem: 'problem' in result ? result.problem : undefined, log: script.log.lines };
  }

  check(source: string, others: Plan['scripts']): Verdict {
    return checkScript(source, this.#compiled(others));
  }

  costs(source: string, others: Plan['scripts']): Outcome<Cost[]> {
    return attempt(() =>
      costsOf(source, this.#compiled(others), () => this.#heartbeats.progress()),
    );
  }

  measureWindows(trial: WindowTrial): WindowResult {
    return measureWindows(trial, this.#held.bars.columns, this.#world, () =>
      this.#heartbeats.progress(),
    );
  }

  measureAverage(planned: PlannedInstance): AverageResult {
    const { definition, parameters } = this.#definitions.resolve(planned);
    const study = createStudy(definition, parameters, this.#world);
    return measureAverage(study, this.#held.bars.columns, () => this.#heartbeats.progress());
  }

  testSignals(entry: string, exit: string, rules: Rules): SignalReport {
    const { bars, instances } = this.#held;
    const { parts, trades, equity, hold } = backtest(
      bars.bars,
      instances.signal(entry),
      instances.signal(exit),
      rules,
    );
    const thin = (values: Float64Array): number[] => thinned(values, CURVE_POINTS);
    const curves = { time: thin(bars.bars.time), equity: thin(equity), hold: thin(hold) };
    return { parts, trades: trades.slice(-MAX_TRADES), curves };
  }

  prepareScan(pipelines: readonly string[], interval: number): Needs {
    this.#scanner = new Scanner(pipelines, this.#definitions.working, this.#world);
    return this.#scanner.needs(interval);
  }

  async scan(batch: readonly Packed[]): Promise<Outcome<Scanned>[]> {
    const outcomes: Outcome<Scanned>[] = [];
    const progress = (): void => this.#heartbeats.progress();
    for await (const data of unpackEach(batch))
      outcomes.push(
        data instanceof Error
          ? { problem: { message: data.message } }
          : attempt(() => this.#scanner!.scan(data, progress)),
      );
    return outcomes;
  }

  research(source: string, symbols: readonly string[], host: MessagePort): Promise<ResearchReport> {
    return runResearch(source, hostAt(host), {
      symbols,
      scripts: this.#definitions.working,
      progress: () => this.#heartbeats.progress(),
    });
  }

  upsert(changed: readonly LiveBar[], symbol?: string): BarFacts {
    const { bars, graph, candles, instances, symbols } = this.#held;
    const store = symbol === undefined ? bars : symbols.get(symbol);
    if (typeof store !== 'object') return this.#facts;
    for (const bar of changed) {
      const place = store.upsert(bar, bar.extras);
      const index =
        store === bars ? place : firstAtOrAfter(bars.columns.time, bars.length, bar.time);
      for (const part of [graph, candles, instances]) part.invalidate(index);
    }
    // The first few bars say too little of the prices' decimals.
    if (this.#facts.count < FEW_BARS) this.#facts = factsOf(bars);
    const hasVolume =
      this.#facts.hasVolume || (store === bars && changed.some(({ volume }) => volume > 0));
    return (this.#facts = { ...this.#facts, count: bars.length, hasVolume });
  }

  slice(span: Span, times: readonly number[] = []): Slice {
    const { bars, candles, instances } = this.#held;
    return {
      ...span,
      barCount: bars.length,
      candles: this.#isHeikinAshi ? candles.heikinAshi(span) : candles.read(span),
      ahead: timesAhead(bars, span),
      places: new Map(times.map((time) => [time, placeOf(bars, time)])),
      ...instances.cut(span),
    };
  }

  placesOf(times: readonly number[]): number[] {
    return times.map((time) => placeOf(this.#held.bars, time));
  }

  timesAt(places: readonly number[]): number[] {
    return places.map((place) => timeAt(this.#held.bars, place));
  }

  measure(from: number, to: number): RangeFigures {
    return measureRange(this.#held.bars, from, to);
  }

  values(ids: readonly string[], first: number, count: number): ValueRows {
    const { bars, candles, instances } = this.#held;
    const end = Math.min(first + count, bars.length);
    return {
      bars: candles.read({ bucket: 1, first, count }),
      extras: [...bars.extras.values()].map((column) => column.slice(first, end)),
      outputs: Object.fromEntries(ids.map((id) => [id, instances.values(id, first, end)])),
    };
  }

  #open(bars: BarStore): HeldBars {
    const graph = new Graph(bars, this.#world.barsOf);
    graph.onProgress = (): void => this.#heartbeats.progress();
    return {
      bars,
      graph,
      candles: new Candles(bars),
      instances: new Instances(graph, bars, this.#world),
      symbols: new Map(),
      wanted: new Set(),
    };
  }

  #barsOf(symbol: string): BarStore {
    const held = this.#held.symbols.get(symbol);
    if (typeof held === 'object') return held;
    this.#held.wanted.add(symbol);
    throw new RangeError(`There are no bars for the symbol ${show(symbol)}. ${held ?? ''}`.trim());
  }

  #compiled(scripts: Plan['scripts']): Definition[] {
    this.#definitions.setScripts(scripts, () => this.#heartbeats.progress());
    return this.#definitions.working;
  }
}

async function storeOf(packed: Packed): Promise<BarStore> {
  const { bars, ...setting } = await unpack(packed);
  return new BarStore(bars, setting);
}
