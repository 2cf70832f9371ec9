import type { StrategyReport } from '../../analysis/strategy/report.ts';
import type { Earlier } from '../../core/bars/dataset.ts';
import type { Packed } from '../../core/bars/packed.ts';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import type { BarIndex, Timestamp } from '../../core/units.ts';
import type {
  BarFacts,
  LiveBar,
  Plan,
  RangeFigures,
  Report,
  SignalReport,
  Slice,
  Span,
  Trial,
  ValueRows,
} from '../../host/protocol.ts';
import type { Rules } from '../../languages/typescript/signal-test.ts';
import { EngineClient } from './engine-client.ts';
import * as replies from './replies.ts';
import type { Sandbox } from './sandbox.ts';
import { strategyReply } from './strategy-reply.ts';

export class ChartClient extends EngineClient<'chart'> {
  constructor(sandbox: Sandbox) {
    super(sandbox, 'chart');
  }

  catalogue(): Promise<Descriptor[]> {
    return this.call(this.remote.catalogue(), replies.catalogueReply);
  }

  load(packed: Packed): Promise<BarFacts> {
    return this.call(this.remote.load(packed), replies.factsReply);
  }

  prepend(packed: Blob): Promise<BarFacts> {
    return this.call(this.remote.prepend(packed), replies.factsReply);
  }

  loadSymbol(symbol: string, packed?: Packed | string): Promise<unknown> {
    return this.call(this.remote.loadSymbol(symbol, packed), replies.noReply);
  }

  loadEarlier(earlier: Earlier<Blob>, symbol?: string): Promise<unknown> {
    return this.call(this.remote.loadEarlier(earlier, symbol), replies.noReply);
  }

  apply(plan: Plan): Promise<Report> {
    return this.callWith(
      Object.values(plan.scripts),
      () => this.remote.apply(plan),
      replies.reportReply,
    );
  }

  tryScript(id: string, source: string): Promise<Trial> {
    return this.callWith([source], () => this.remote.tryScript(id, source), replies.trialReply);
  }

  upsert(bars: readonly LiveBar[], symbol?: string): Promise<BarFacts> {
    return this.call(this.remote.upsert(bars, symbol), replies.factsReply);
  }

  slice(span: Span, times: readonly Timestamp[]): Promise<Slice> {
    return this.call(this.remote.slice(span, times), replies.sliceReply(span));
  }

  placesOf(times: readonly Timestamp[]): Promise<BarIndex[]> {
    return this.call(this.remote.placesOf(times), replies.numbersReply.length(times.length));
  }

  timesAt(places: readonly BarIndex[]): Promise<Timestamp[]> {
    return this.call(this.remote.timesAt(places), replies.numbersReply.length(places.length));
  }

  measure(from: BarIndex, to: BarIndex): Promise<RangeFigures> {
    return this.call(this.remote.measure(from, to), replies.rangeReply);
  }

  values(instances: readonly string[], first: BarIndex, count: number): Promise<ValueRows> {
    return this.call(this.remote.values(instances, first, count), replies.valuesReply);
  }

  strategyReport(instance: string): Promise<StrategyReport | undefined> {
    return this.call(this.remote.strategyReport(instance), strategyReply.optional());
  }

  testSignals(entry: string, exit: string, rules: Rules): Promise<SignalReport> {
    return this.call(this.remote.testSignals(entry, exit, rules), replies.signalReply);
  }
}
