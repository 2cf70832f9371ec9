/*
 * A page on a machine that is short of time. With LAG set to some milliseconds, its files, frames,
 * messages to workers and database transactions each wait up to that long, in their order.
 * What then fails is a race, in the app or in the test.
 */
import { expect, type Page } from '@playwright/test';

export const LAG = Number(process.env.LAG ?? 0);

/** Runs in the page, before the app. */
export function lagBy(most: number) {
  const delay = () => most * Math.random() ** 2;

  for (const { prototype } of [MessagePort, Worker]) {
    const post: Function = Reflect.get(prototype, 'postMessage');
    const queues = new WeakMap<object, Promise<void>>();
    prototype.postMessage = function (this: object, message, options) {
      // React schedules its own work by empty messages.
      if (!message) return post.call(this, message, options);
      const transfer = Array.isArray(options) ? options : (options?.transfer ?? []);
      const sent = structuredClone([message, transfer], { transfer });
      const due = new Promise((resolve) => setTimeout(resolve, delay()));
      queues.set(
        this,
        Promise.all([queues.get(this), due]).then(() => post.apply(this, sent)),
      );
    };
  }

  const request = requestAnimationFrame;
  const waiting = new Map<number, FrameRequestCallback>();
  let [last, isDue] = [0, false];
  const frame = (time: number) => {
    isDue = false;
    const upTo = last;
    for (const [id, callback] of waiting) if (id <= upTo && waiting.delete(id)) callback(time);
  };
  window.cancelAnimationFrame = (id) => void waiting.delete(id);
  window.requestAnimationFrame = (callback) => {
    if (!isDue) setTimeout(() => request(frame), delay());
    isDue = true;
    waiting.set(++last, callback);
    return last;
  };

  // A transaction waits for one that was opened before it, and that is kept busy.
  const open: Function = Reflect.get(IDBDatabase.prototype, 'transaction');
  IDBDatabase.prototype.transaction = function (names, ...rest) {
    const before: IDBTransaction = open.call(this, names, 'readwrite');
    const until = performance.now() + delay();
    const linger = () => {
      if (performance.now() > until) return;
      before.objectStore(before.objectStoreNames[0]).count('').addEventListener('success', linger);
    };
    linger();
    return open.call(this, names, ...rest);
  };
}

/** Keeps the next call of one of the engine's methods from it, and all after that, until they are let go. */
export async function holdEngineAt(page: Page, method: string) {
  const hold = await page.evaluateHandle((name) => {
    const post: Function = Reflect.get(MessagePort.prototype, 'postMessage');
    const calls: (() => void)[] = [];
    const engines = new Set<MessagePort>();
    MessagePort.prototype.postMessage = function (this: MessagePort, message, options) {
      const send = () => post.call(this, message, options);
      if (message?.path?.[0] === name) engines.add(this);
      if (engines.has(this)) calls.push(send);
      else send();
    };
    const letGo = () => {
      Object.assign(MessagePort.prototype, { postMessage: post });
      for (const send of calls) send();
    };
    return { calls, letGo };
  }, method);
  return {
    reached: () => expect.poll(() => hold.evaluate(({ calls }) => calls.length)).not.toBe(0),
    letGo: () => hold.evaluate(({ letGo }) => letGo()),
  };
}
