import type { Access, Channel, StreamEvent } from './feed.ts';

interface Protocol {
  /** The exchange's own address, and the path that also goes after another one. */
  readonly host: string;
  readonly path: string;
  readonly hello: object;
  /** Sent into a silence, to get an answer. */
  readonly ping: object;
  /** Throws for a message that makes no sense. */
  readonly read: (message: unknown) => readonly StreamEvent[];
  readonly leastRetry?: number;
}

const CHECK_EVERY = 2000;
/** In checks. A connection can die without closing, and the page sees no ping frames. */
const PING_AFTER = 5;
const DEAD_AFTER = 10;
/** A clock that has jumped this far between checks means that the machine slept. */
const ASLEEP = 15_000;

/** A browser refuses some addresses at once, such as an insecure one from a secure page. */
function socketTo(url: string): WebSocket | undefined {
  try {
    return new WebSocket(url);
  } catch {
    return undefined;
  }
}

/** A WebSocket of JSON messages, which reports itself closed when it goes silent. */
export function socketChannel(
  { host, path, hello, ping, read, leastRetry }: Protocol,
  { endpoint, pace = 1 }: Access,
): Channel {
  const url = (endpoint?.replace(/^http/, 'ws').replace(/\/+$/, '') ?? host) + path;
  return {
    key: url + JSON.stringify(hello),
    leastRetry,
    open(hear) {
      const socket = socketTo(url);
      if (!socket) {
        const timer = setTimeout(() => hear({ kind: 'closed' }));
        return () => clearTimeout(timer);
      }
      let isOver = false;
      let silentChecks = 0;
      let checkedAt = Date.now();

      const end = (): void => {
        isOver = true;
        clearInterval(watch);
        socket.close();
      };
      function tell(event: StreamEvent): void {
        if (isOver) return;
        if (event.kind === 'closed') end();
        hear(event);
      }
      const watch = setInterval(() => {
        const hasSlept = Date.now() - checkedAt > ASLEEP;
        checkedAt = Date.now();
        if (++silentChecks >= DEAD_AFTER || hasSlept) tell({ kind: 'closed' });
        else if (silentChecks === PING_AFTER && socket.readyState === socket.OPEN)
          socket.send(JSON.stringify(ping));
      }, CHECK_EVERY * pace);

      socket.addEventListener('open', () => socket.send(JSON.stringify(hello)));
      for (const type of ['close', 'error'])
        socket.addEventListener(type, () => tell({ kind: 'closed' }));
      socket.addEventListener('message', ({ data }) => {
        silentChecks = 0;
        let events: readonly StreamEvent[];
        try {
          events = read(JSON.parse(String(data)));
        } catch {
          events = [{ kind: 'garbled' }];
        }
        events.forEach(tell);
      });
      return end;
    },
  };
}
