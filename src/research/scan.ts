import { longestOf } from '../bars/interval.ts';
import { pack, type Packed } from '../bars/packed.ts';
import { syntheticBars } from '../bars/synthetic.ts';
import { type EngineClient, EngineStopped } from '../bridge/engine-client.ts';
import { checkChosen, loadBars, sourceNamed } from '../bridge/sources.ts';
import { onTestBench } from '../bridge/test-bench.ts';
import type { DataSource } from '../data/data-source.ts';
import { warmUpFor } from '../data/markets/warm-up.ts';
import { messageOf } from '../errors.ts';
import type { Scanned } from '../session/protocol.ts';
import { useWorkspace } from '../workspace/store.ts';
import type { Setup } from './setup.ts';
import { membersOf, USUAL_INTERVAL } from './universe.ts';

export interface Scan {
  readonly columns: readonly string[];
  /** Those that passed the filter. */
  readonly rows: readonly (Scanned & { readonly source: DataSource })[];
  readonly failures: readonly { readonly source: DataSource; readonly problem: string }[];
  readonly count: number;
  readonly milliseconds: number;
}

/** So many symbols are loaded while the engine works on another. */
const LANES = 4;
const MAX_OTHERS = 24;

export async function scan(
  setup: Setup,
  signal: AbortSignal,
  tell: (label: string, share: number) => void,
): Promise<Scan> {
  const started = performance.now();
  const columns = setup.columns.filter((text) => text.trim() !== '');
  const pipelines = [setup.filter.trim() || '1', ...columns];
  const warmUp = warmUpFor(pipelines, longestOf(setup.interval || USUAL_INTERVAL));
  const load = (source: DataSource): Promise<Packed> => {
    if (source.kind === 'market') checkChosen(source.exchange);
    return loadBars(source, warmUp, signal);
  };

  /** Gives the engine the other symbols that the pipelines name. */
  async function supplyOthers(client: EngineClient, beside: DataSource): Promise<void> {
    await client.scan(pack({ bars: syntheticBars(1, 1), extras: [] }));
    for (const name of (await client.wantedSymbols()).slice(0, MAX_OTHERS)) {
      const other = sourceNamed(name, {
        interval: beside.interval,
        usual: USUAL_INTERVAL,
        beside,
      }).then(load);
      await client.loadSymbol(name, await other.then(({ bars }) => bars, messageOf));
    }
  }

  return onTestBench(undefined, signal, async (client) => {
    await client.prepareScan(pipelines, useWorkspace.getState().timezone);
    const members = await membersOf(setup, signal);
    if (members.length === 0) throw new Error('There is no symbol in this universe.');
    await supplyOthers(client, members[0]);
    const rows: Scan['rows'][number][] = [];
    const failures: Scan['failures'][number][] = [];
    const queue = members.values();
    let done = 0;

    async function lane(): Promise<void> {
      for (const source of queue) {
        try {
          const outcome = await client.scan(await load(source));
          if ('problem' in outcome) throw new Error(outcome.problem.message);
          const [passes, ...values] = outcome.value.values;
          if (passes) rows.push({ ...outcome.value, values, source });
        } catch (error) {
          if (signal.aborted || error instanceof EngineStopped) throw error;
          failures.push({ source, problem: messageOf(error) });
        }
        tell(`Scanned ${++done} of ${members.length}`, done / members.length);
      }
    }
    await Promise.all(Array.from({ length: LANES }, lane));
    return {
      columns,
      rows,
      failures,
      count: members.length,
      milliseconds: performance.now() - started,
    };
  });
}
