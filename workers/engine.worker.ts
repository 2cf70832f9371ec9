/* An engine, as it runs inside the sandbox. Its first message brings two ports: calls and heartbeats. */
import { expose } from 'comlink';
import { ChartEngine } from '../src/host/chart-engine.ts';
import { Heartbeats } from '../src/host/heartbeats.ts';
import type { Engines } from '../src/host/protocol.ts';
import { ScanEngine } from '../src/host/scan-engine.ts';
import { SweepEngine } from '../src/host/sweep-engine.ts';
import { TaskEngine } from '../src/host/task-engine.ts';

const ENGINES = { chart: ChartEngine, scan: ScanEngine, sweep: SweepEngine, task: TaskEngine };

function serve({ ports: [calls, signs] }: MessageEvent): void {
  const heartbeats = new Heartbeats((heartbeat) => signs.postMessage(heartbeat));
  calls.addEventListener(
    'message',
    ({ data }: MessageEvent<keyof Engines>) => expose(new ENGINES[data](heartbeats), calls),
    { once: true },
  );
  calls.start();
}

addEventListener('message', serve, { once: true });
