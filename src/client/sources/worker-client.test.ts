import { setTimeout } from 'node:timers/promises';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { WorkerClient } from './worker-client.ts';

setFlagsFromString('--expose-gc');
const collect = runInNewContext('gc');
const idleWorker = () => ({ addEventListener() {}, postMessage() {}, terminate() {} });

test('a worker that lives on keeps no result alive, and ending it fails the calls that wait', async () => {
  const client = new WorkerClient(idleWorker);
  const result = await client.call(() => Promise.resolve({})).then((value) => new WeakRef(value));
  const waiting = client.call(() => new Promise(() => {}));
  await setTimeout();
  collect();
  expect(result.deref()).toBeUndefined();
  client.end(new Error('Ended.'));
  await expect(waiting).rejects.toThrow('Ended.');
});
