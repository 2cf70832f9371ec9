import { type Remote, transfer, wrap } from 'comlink';
import type * as z from 'zod';
import type { Earlier } from '../../core/bars/dataset.ts';
import type { Packed } from '../../core/bars/packed.ts';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import { parse } from '../../core/engine/definition/schemas.ts';
import type { Rules } from '../../languages/typescript/signal-test.ts';
import type { AverageResult, WindowResult, WindowTrial } from '../../analysis/measure/results.ts';
import type {
  BarFacts,
  Cost,
  EngineApi,
  Heartbeat,
  LiveBar,
  Needs,
  Outcome,
  RangeFigures,
  Plan,
  PlannedInstance,
  Report,
  ResearchHost,
  Scanned,
  SignalReport,
  Slice,
  Span,
  Trial,
  ValueRows,
  Verdict,
} from '../../host/protocol.ts';
import { serveHost } from '../../host/host-port.ts';
import { reportSchema, type ResearchReport } from '../../analysis/research/report.ts';
import * as replies from './replies.ts';
import type { Sandbox } from './sandbox.ts';

/** A little under five seconds, so that the engine is gone by then. */
const PATIENCE_MILLISECONDS = 4500;
const CHECK_MILLISECONDS = 250;

/** The engine went silent and was ended. */
export class EngineStopped extends Error {
  readonly running: Heartbeat;

  constructor(running: Heartbeat) {
    super('It made no progress for 5 seconds, and was stopped. Look for an endless loop.');
    this.running = running;
  }
}

/**
 * Calls one sandboxed engine, and checks its answers. A call to an engine that loops for ever or
 * runs out of memory would never settle, so a watchdog ends the engine and fails its calls.
 */
export class EngineClient {
  /** Settles if the engine is ended. It cannot be used after that. */
  readonly stopped: Promise<EngineStopped>;

  readonly #sandbox: Sandbox;
  readonly #remote: Remote<EngineApi>;
  readonly #pending = new Set<(reason: EngineStopped) => void>();
  #announceStop!: (reason: EngineStopped) => void;
  #stop: EngineStopped | undefined;
  #running: Heartbeat = {};
  /** Counted in checks, not by the clock, so that a sleeping laptop is not taken for a hang. */
  #silentChecks = 0;
  /** How many requests of a research script the page is working on. */
  #serving = 0;
  #watchdog: ReturnType<typeof setInterval> | undefined;

  constructor(sandbox: Sandbox) {
    this.#sandbox = sandbox;
    this.#remote = wrap<EngineApi>(sandbox.calls);
    this.stopped = new Promise((resolve) => (this.#announceStop = resolve));
    sandbox.heartbeats.addEventListener('message', ({ data }) => {
      this.#running = replies.heartbeat.parse(data);
      this.#silentChecks = 0;
    });
    sandbox.heartbeats.start();
  }

  catalogue(): Promise<Descriptor[]> {
    return this.#call(this.#remote.catalogue(), replies.catalogueReply);
  }

  load(packed: Packed): Promise<BarFacts> {
    return this.#call(this.#remote.load(packed), replies.factsReply);
  }

  loadEarlier(earlier: Earlier<Blob>, symbol?: string): Promise<unknown> {
    return this.#call(this.#remote.loadEarlier(earlier, symbol), replies.noReply);
  }

  prepend(packed: Blob): Promise<BarFacts> {
    return this.#call(this.#remote.prepend(packed), replies.factsReply);
  }

  apply(plan: Plan): Promise<Report> {
    return this.#call(this.#remote.apply(plan), replies.reportReply);
  }

  wantedSymbols(): Promise<string[]> {
    return this.#call(this.#remote.wantedSymbols(), replies.symbolsReply);
  }

  loadSymbol(symbol: string, packed: Packed | string): Promise<unknown> {
    return this.#call(this.#remote.loadSymbol(symbol, packed), replies.noReply);
  }

  tryScript(id: string, source: string): Promise<Trial> {
    return this.#call(this.#remote.tryScript(id, source), replies.trialReply);
  }

  check(source: string, others: Plan['scripts']): Promise<Verdict> {
    return this.#call(this.#remote.check(source, others), replies.verdictReply);
  }

  costs(source: string, others: Plan['scripts']): Promise<Outcome<Cost[]>> {
    return this.#call(this.#remote.costs(source, others), replies.costsReply);
  }

  values(instances: readonly string[], first: number, count: number): Promise<ValueRows> {
    return this.#call(this.#remote.values(instances, first, count), replies.valuesReply);
  }

  measureWindows(trial: WindowTrial): Promise<WindowResult> {
    return this.#call(this.#remote.measureWindows(trial), replies.windowsReply);
  }

  measureAverage(planned: PlannedInstance): Promise<AverageResult> {
    return this.#call(this.#remote.measureAverage(planned), replies.averageReply);
  }

  upsert(bars: readonly LiveBar[], symbol?: string): Promise<BarFacts> {
    return this.#call(this.#remote.upsert(bars, symbol), replies.factsReply);
  }

  slice(span: Span, times: readonly number[]): Promise<Slice> {
    return this.#call(this.#remote.slice(span, times), replies.sliceReply(span));
  }

  placesOf(times: readonly number[]): Promise<number[]> {
    return this.#call(this.#remote.placesOf(times), replies.numbersReply.length(times.length));
  }

  timesAt(places: readonly number[]): Promise<number[]> {
    return this.#call(this.#remote.timesAt(places), replies.numbersReply.length(places.length));
  }

  measure(from: number, to: number): Promise<RangeFigures> {
    return this.#call(this.#remote.measure(from, to), replies.rangeReply);
  }

  testSignals(entry: string, exit: string, rules: Rules): Promise<SignalReport> {
    return this.#call(this.#remote.testSignals(entry, exit, rules), replies.signalReply);
  }

  prepareScan(pipelines: readonly string[], interval: number): Promise<Needs> {
    return this.#call(this.#remote.prepareScan(pipelines, interval), replies.needsReply);
  }

  scan(batch: readonly Packed[]): Promise<Outcome<Scanned>[]> {
    return this.#call<Outcome<Scanned>[]>(
      this.#remote.scan(batch),
      replies.scannedReply.array().length(batch.length),
    );
  }

  /** Waiting for the host is no hang. */
  research(
    source: string,
    symbols: readonly string[],
    host: ResearchHost,
  ): Promise<ResearchReport> {
    const { port1, port2 } = new MessageChannel();
    serveHost(port1, host, (change) => (this.#serving += change));
    return this.#call(
      this.#remote.research(source, symbols, transfer(port2, [port2])),
      reportSchema,
    ).finally(() => port1.close());
  }

  async #call<Reply>(call: Promise<unknown>, schema: z.ZodType<Reply>): Promise<Reply> {
    if (this.#stop) throw this.#stop;
    let fail!: (reason: EngineStopped) => void;
    const failure = new Promise<never>((_, reject) => this.#pending.add((fail = reject)));
    this.#watchdog ??= setInterval(() => this.#watch(), CHECK_MILLISECONDS);
    try {
      return parse(schema, await Promise.race([call, failure]), "The engine's answer");
    } finally {
      this.#pending.delete(fail);
      this.#silentChecks = 0;
    }
  }

  #watch(): void {
    if (this.#serving > 0) this.#silentChecks = 0;
    const isWaiting = this.#pending.size > 0;
    if (isWaiting && ++this.#silentChecks * CHECK_MILLISECONDS < PATIENCE_MILLISECONDS) return;
    clearInterval(this.#watchdog);
    this.#watchdog = undefined;
    if (isWaiting) this.stop();
  }

  /** Ends the engine, and fails the calls that are waiting for it. */
  stop(): void {
    this.#sandbox.destroy();
    this.#stop = new EngineStopped(this.#running);
    for (const fail of this.#pending) fail(this.#stop);
    this.#announceStop(this.#stop);
  }
}
