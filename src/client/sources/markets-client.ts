import type { Remote } from 'comlink';
import type { MarketService } from '../../data/markets/market-service.ts';
import { usePreferences } from '../../state/preferences.ts';
import { WorkerClient } from './worker-client.ts';

let nextJob = 0;

const worker = new WorkerClient<MarketService>(() => {
  addEventListener('online', wake);
  return new Worker(new URL('../../../workers/markets.worker.ts', import.meta.url), {
    type: 'module',
  });
});

function wake(): void {
  void worker.call((service) => service.wake());
}

/** Runs a job in the markets worker. The signal ends it, and whatever it has left running. */
export function inMarkets<Result>(
  signal: AbortSignal,
  work: (service: Remote<MarketService>, job: number) => Promise<Result>,
): Promise<Result> {
  const job = nextJob++;
  return worker.call(async (service) => {
    signal.throwIfAborted();
    signal.addEventListener('abort', () => void service.end(job), { once: true });
    void service.configure(usePreferences.getState().endpoints);
    return work(service, job).catch((error: unknown) => {
      signal.throwIfAborted();
      throw error;
    });
  });
}
