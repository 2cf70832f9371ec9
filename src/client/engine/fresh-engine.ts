import type { Packed } from '../../core/bars/packed.ts';
import { runnableScripts } from '../../state/scripts/library.ts';
import { Cancelled } from '../../state/tasks.ts';
import type { EngineClient } from './engine-client.ts';
import { type Sandbox, startSandbox } from './sandbox.ts';
import { TaskClient } from './task-client.ts';

/** Runs work in a new engine, and ends that engine afterwards, or as soon as the signal aborts. */
export async function withEngine<Client extends EngineClient, Result>(
  Kind: new (sandbox: Sandbox) => Client,
  signal: AbortSignal,
  work: (client: Client) => Promise<Result>,
): Promise<Result> {
  const client = new Kind(await startSandbox());
  const stop = (): void => client.stop();
  signal.addEventListener('abort', stop);
  try {
    signal.throwIfAborted();
    return await work(client);
  } catch (error) {
    throw signal.aborted ? new Cancelled() : error;
  } finally {
    signal.removeEventListener('abort', stop);
    stop();
  }
}

/** It holds these bars and the user's scripts. It has compiled nothing yet, so no measurement is helped or hurt by another. */
export function inFreshEngine<Result>(
  bars: Packed | undefined,
  signal: AbortSignal,
  work: (client: TaskClient) => Promise<Result>,
): Promise<Result> {
  return withEngine(TaskClient, signal, async (client) => {
    await client.prepare(runnableScripts(), bars);
    return work(client);
  });
}
