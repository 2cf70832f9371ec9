/*
 * A research script's requests, from the sandbox to the page. A comlink proxy would let the script walk
 * from the host to any object of the page; this carries two kinds of request and nothing else.
 */
import { messageOf } from '../core/errors.ts';
import type { ResearchHost } from './protocol.ts';

/** The page's end. `busy` is told 1 as each request comes, and −1 as it is answered. */
export function serveHost(
  port: MessagePort,
  host: ResearchHost,
  busy: (change: 1 | -1) => void,
): void {
  port.addEventListener('message', ({ data, ports }) => {
    const [name, subject, range] = (Array.isArray(data) ? data : []) as [unknown, string, object];
    const reply = ports.at(0);
    busy(1);
    void (name === 'bars' ? host.bars(subject, range) : host.markets(subject))
      .then(
        (value) => ({ value }),
        (error: unknown) => ({ problem: messageOf(error) }),
      )
      .then((answer) => (busy(-1), reply?.postMessage(answer)));
  });
  port.start();
}

/** The sandbox's end. */
export function hostAt(port: MessagePort): ResearchHost {
  function ask<Answer>(...request: unknown[]): Promise<Answer> {
    return new Promise((resolve, reject) => {
      const { port1, port2 } = new MessageChannel();
      port1.addEventListener(
        'message',
        ({ data }: MessageEvent<{ value: Answer; problem?: string }>) => {
          port1.close();
          if (data.problem === undefined) resolve(data.value);
          else reject(new Error(data.problem));
        },
      );
      port1.start();
      port.postMessage(request, [port2]);
    });
  }
  return {
    bars: (symbol, range) => ask('bars', symbol, range),
    markets: (exchange) => ask('markets', exchange),
  };
}
