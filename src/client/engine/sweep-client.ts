import type { Judgement } from '../../analysis/strategy/judge.ts';
import { type Cell, type Ranges, valuesOf } from '../../analysis/strategy/sweep.ts';
import type { Packed } from '../../core/bars/packed.ts';
import type { Parameters } from '../../core/engine/definition/parameters.ts';
import type { EquityCurve, Plan, PlannedInstance } from '../../host/protocol.ts';
import { EngineClient } from './engine-client.ts';
import { noReply } from './replies.ts';
import type { Sandbox } from './sandbox.ts';
import { cellReply, equityReply, judgementReply } from './strategy-reply.ts';

export class SweepClient extends EngineClient<'sweep'> {
  constructor(sandbox: Sandbox) {
    super(sandbox, 'sweep');
  }

  prepare(
    scripts: Plan['scripts'],
    strategy: PlannedInstance,
    symbols: readonly Packed[],
  ): Promise<unknown> {
    return this.callWith(
      Object.values(scripts),
      () => this.remote.prepare(scripts, strategy, symbols),
      noReply,
    );
  }

  /** A cell's values can go into the workspace, so they are not taken from the sandbox. */
  async run(ranges: Ranges, first: number, count: number): Promise<Cell[]> {
    const cells = await this.call(
      this.remote.run(ranges, first, count),
      cellReply.array().length(count),
    );
    return cells.map((cell, n) => ({ ...cell, values: valuesOf(ranges, first + n) }));
  }

  judge(cells: readonly Cell[], ranges: Ranges): Promise<Judgement> {
    return this.call(this.remote.judge(cells, ranges), judgementReply);
  }

  equity(values: Parameters): Promise<EquityCurve> {
    return this.call(this.remote.equity(values), equityReply);
  }
}
