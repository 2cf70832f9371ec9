/* The engine, as it runs inside the sandbox. Its first message brings two ports: calls and heartbeats. */
import { expose } from 'comlink';
import { EngineHost } from '../src/host/engine-host.ts';

addEventListener(
  'message',
  ({ ports: [calls, heartbeats] }) =>
    expose(new EngineHost((heartbeat) => heartbeats.postMessage(heartbeat)), calls),
  { once: true },
);
