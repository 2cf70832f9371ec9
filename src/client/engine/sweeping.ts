/* Runs a sweep in one sandbox for each core. */
import type { Judgement } from '../../analysis/strategy/judge.ts';
import { type Cell, countCells, type Ranges, valuesOf } from '../../analysis/strategy/sweep.ts';
import type { Packed } from '../../core/bars/packed.ts';
import type { Parameters } from '../../core/engine/definition/parameters.ts';
import type { EquityCurve, Plan, PlannedInstance } from '../../host/protocol.ts';
import { EngineStopped } from './engine-client.ts';
import { withEngine } from './fresh-engine.ts';
import { SweepClient } from './sweep-client.ts';

export interface SweepSubject {
  readonly scripts: Plan['scripts'];
  readonly strategy: PlannedInstance;
  readonly symbols: readonly Packed[];
}

/** An engine is given about this much work at a time, so that the maps fill in steadily. */
const BATCH_MILLISECONDS = 100;
/** Each engine holds its own copy of the bars. */
const MAX_ENGINES = 8;

function inEngine<Result>(
  { scripts, strategy, symbols }: SweepSubject,
  signal: AbortSignal,
  work: (client: SweepClient) => Promise<Result>,
): Promise<Result> {
  return withEngine(SweepClient, signal, async (client) => {
    await client.prepare(scripts, strategy, symbols);
    return work(client);
  });
}

/** `onCells` hears of each run of cells as it is done, in any order. */
export async function runSweep(
  subject: SweepSubject,
  ranges: Ranges,
  signal: AbortSignal,
  onCells: (first: number, cells: readonly Cell[]) => void,
): Promise<Judgement> {
  const total = countCells(ranges);
  const all: Cell[] = [];
  /** Those of a batch that hung, to be run one by one. */
  const suspects: number[] = [];
  let [next, finished] = [0, 0];
  let judgement: Judgement | undefined;

  const hasWork = (): boolean => suspects.length > 0 || next < total;

  function record(first: number, cells: readonly Cell[]): void {
    for (const [n, cell] of cells.entries()) all[first + n] = cell;
    finished += cells.length;
    onCells(first, cells);
  }

  /** It returns early if its engine had to be ended. */
  async function work(client: SweepClient): Promise<void> {
    for (let size = 1; hasWork();) {
      const count = suspects.length > 0 ? 1 : Math.min(size, total - next);
      const first = suspects.shift() ?? (next += count) - count;
      const began = performance.now();
      try {
        record(first, await client.run(ranges, first, count));
      } catch (error) {
        if (!(error instanceof EngineStopped) || signal.aborted) throw error;
        if (count === 1)
          record(first, [{ values: valuesOf(ranges, first), problem: error.message }]);
        else suspects.push(...Array.from({ length: count }, (_, n) => first + n));
        return;
      }
      size = Math.max(
        1,
        Math.min(4 * count, Math.floor((count * BATCH_MILLISECONDS) / (performance.now() - began))),
      );
    }
    if (finished === total) judgement ??= await client.judge(all, ranges);
  }

  async function lane(): Promise<void> {
    while (hasWork()) await inEngine(subject, signal, work);
  }
  await Promise.all(
    Array.from({ length: Math.min(navigator.hardwareConcurrency, MAX_ENGINES, total) }, lane),
  );
  return judgement ?? inEngine(subject, signal, (client) => client.judge(all, ranges));
}

export function equityOf(subject: SweepSubject, values: Parameters): Promise<EquityCurve> {
  return inEngine(subject, new AbortController().signal, (client) => client.equity(values));
}
