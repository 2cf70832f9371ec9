import type { Packed } from '../../core/bars/packed.ts';
import { runnableScripts } from '../../state/scripts/library.ts';
import { Cancelled } from '../../state/tasks.ts';
import { startSandbox } from './sandbox.ts';
import { TaskClient } from './task-client.ts';

/**
 * Runs work in a new engine that holds these bars and the user's scripts, and ends that engine
 * afterwards. A new engine has compiled nothing yet, so no measurement is helped or hurt by another.
 */
export async function inFreshEngine<Result>(
  bars: Packed | undefined,
  signal: AbortSignal,
  work: (client: TaskClient) => Promise<Result>,
): Promise<Result> {
  const client = new TaskClient(await startSandbox());
  const stop = (): void => client.stop();
  signal.addEventListener('abort', stop);
  try {
    signal.throwIfAborted();
    await client.prepare(runnableScripts(), bars);
    return await work(client);
  } catch (error) {
    throw signal.aborted ? new Cancelled() : error;
  } finally {
    signal.removeEventListener('abort', stop);
    stop();
  }
}
