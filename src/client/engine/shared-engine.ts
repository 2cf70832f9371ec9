import { EngineClient } from './engine-client.ts';
import { startSandbox } from './sandbox.ts';

/** An engine apart from the chart's, which is started on first use and again after it has been ended. */
export function sharedEngine(): { client: () => Promise<EngineClient>; stop: () => void } {
  let running: Promise<EngineClient> | undefined;
  function start(): Promise<EngineClient> {
    const started = startSandbox().then((sandbox) => new EngineClient(sandbox));
    function forget(): void {
      if (running === started) running = undefined;
    }
    started.then((client) => client.stopped).then(forget, forget);
    return started;
  }
  return {
    client: () => (running ??= start()),
    stop() {
      running?.then((client) => client.stop()).catch(() => {});
      running = undefined;
    },
  };
}
