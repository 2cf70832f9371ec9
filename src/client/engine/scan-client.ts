import type { Packed } from '../../core/bars/packed.ts';
import type { Needs, Outcome, Plan, Scanned } from '../../host/protocol.ts';
import { EngineClient } from './engine-client.ts';
import * as replies from './replies.ts';
import type { Sandbox } from './sandbox.ts';

export class ScanClient extends EngineClient<'scan'> {
  constructor(sandbox: Sandbox) {
    super(sandbox, 'scan');
  }

  prepare(
    pipelines: readonly string[],
    scripts: Plan['scripts'],
    interval: number,
  ): Promise<Needs> {
    return this.callWith(
      Object.values(scripts),
      () => this.remote.prepare(pipelines, scripts, interval),
      replies.needsReply,
    );
  }

  loadSymbol(symbol: string, packed: Packed | string): Promise<unknown> {
    return this.call(this.remote.loadSymbol(symbol, packed), replies.noReply);
  }

  scan(batch: readonly Packed[]): Promise<Outcome<Scanned>[]> {
    return this.call<Outcome<Scanned>[]>(
      this.remote.scan(batch),
      replies.scannedReply.array().length(batch.length),
    );
  }
}
