import { lastBars, type Packed } from '../../core/bars/packed.ts';
import { Cancelled } from '../../state/tasks.ts';
import { runnableScripts } from '../../state/scripts/library.ts';
import { useWorkspace } from '../../state/workspace/store.ts';
import { EngineClient } from './engine-client.ts';
import { useResults } from '../chart/results.ts';
import { startSandbox } from './sandbox.ts';
import { openBarSource } from '../sources/bar-source.ts';

/** Measurements run on this many of the chart's latest bars. */
const MEASURED_BARS = 50_000;

/** The bars to measure on. */
export async function measuredBars(): Promise<Packed> {
  const { data } = useWorkspace.getState();
  const lifetime = new AbortController();
  const count = useResults.getState().market?.facts.count ?? 0;
  const supply = await openBarSource(data, Math.min(count, MEASURED_BARS), lifetime).finally(() =>
    lifetime.abort(new Cancelled()),
  );
  return lastBars(supply.packed, MEASURED_BARS);
}

/**
 * Runs work in a new engine that holds these bars and the user's scripts, and ends that engine
 * afterwards. A new engine has compiled nothing yet, so no measurement is helped or hurt by another.
 */
export async function inFreshEngine<Result>(
  bars: Packed | undefined,
  signal: AbortSignal,
  work: (client: EngineClient) => Promise<Result>,
): Promise<Result> {
  const client = new EngineClient(await startSandbox());
  const stop = (): void => client.stop();
  signal.addEventListener('abort', stop);
  try {
    signal.throwIfAborted();
    if (bars) await client.load(bars);
    await client.apply({ scripts: runnableScripts(), instances: {} });
    return await work(client);
  } catch (error) {
    throw signal.aborted ? new Cancelled() : error;
  } finally {
    signal.removeEventListener('abort', stop);
    stop();
  }
}
