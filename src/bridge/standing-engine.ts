import { EngineClient } from './engine-client.ts';
import { startSandbox } from './sandbox.ts';

/** An engine apart from the chart's, which is started on first use and again after it has been ended. */
export function standingEngine(): { client: () => Promise<EngineClient>; stop: () => void } {
  let running: Promise<EngineClient> | undefined;
  return {
    client: () =>
      (running ??= startSandbox().then((sandbox) => {
        const started = new EngineClient(sandbox);
        void started.stopped.then(() => (running = undefined));
        return started;
      })),
    stop: () => void running?.then((client) => client.stop()),
  };
}
