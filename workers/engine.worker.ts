/* The engine, as it runs inside the sandbox. Its first message brings two ports: calls and heartbeats. */
import { expose } from 'comlink';
import type { BarSink } from '../src/bars/bars.ts';
import type { EngineApi } from '../src/session/protocol.ts';
import { Session } from '../src/session/session.ts';

addEventListener(
  'message',
  ({ ports: [calls, heartbeats] }) => {
    const session = new Session((heartbeat) => heartbeats.postMessage(heartbeat));
    const sink: BarSink = {
      begin: (count) => session.begin(count),
      write: (offset, piece) => session.write(offset, piece),
    };
    const engine: EngineApi = Object.assign(session, {
      receive: (port: MessagePort) => expose(sink, port),
    });
    expose(engine, calls);
  },
  { once: true },
);
