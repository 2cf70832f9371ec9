import engineUrl from 'virtual:engine-worker';

/** A running engine worker, inside a frame that has no origin, no network and no storage. */
export interface Sandbox {
  readonly calls: MessagePort;
  readonly heartbeats: MessagePort;
  /** Ends it at once, even in an endless loop. Terminating the worker would leave that spinning. */
  destroy(): void;
}

let engineSource: Promise<string> | undefined;

async function fetchEngine(): Promise<string> {
  const response = await fetch(engineUrl);
  if (!response.ok)
    throw new Error(`The engine could not be loaded: the server answered ${response.status}.`);
  return response.text();
}

/** Only a frame without the attribute can come from the service worker, which sandboxes it by a header. */
async function openFrame(isKept: boolean): Promise<HTMLIFrameElement> {
  const frame = document.createElement('iframe');
  if (!isKept) frame.sandbox.add('allow-scripts');
  frame.src = 'sandbox.html';
  frame.hidden = true;
  const loaded = new Promise((resolve) => frame.addEventListener('load', resolve, { once: true }));
  document.body.append(frame);
  await loaded;
  if (!isKept || !frame.contentDocument) return frame;
  // It can be read from here, so the service worker was passed by. It has refused to start.
  frame.remove();
  return openFrame(false);
}

export async function startSandbox(): Promise<Sandbox> {
  const isKept = 'serviceWorker' in navigator && navigator.serviceWorker.controller !== null;
  const opening = openFrame(isKept);
  const source = await (engineSource ??= fetchEngine()).catch(async (error: unknown) => {
    engineSource = undefined;
    (await opening).remove();
    throw error;
  });
  const frame = await opening;
  const [calls, heartbeats] = [new MessageChannel(), new MessageChannel()];
  // A frame with no origin can only be addressed as '*'.
  frame.contentWindow!.postMessage(source, '*', [calls.port2, heartbeats.port2]);
  return {
    calls: calls.port1,
    heartbeats: heartbeats.port1,
    destroy() {
      calls.port1.close();
      heartbeats.port1.close();
      frame.remove();
    },
  };
}
