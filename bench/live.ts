/* 5,000 trades a second from a stand-in for Coinbase, through the whole app, with twenty indicators. */
import { setTimeout as sleep } from 'node:timers/promises';
import { StandIn } from '../e2e/stand-ins/exchange.ts';
import { COINBASE } from '../e2e/stand-ins/protocols.ts';
import { closeBrowser, inPage, pageMemory, workerMemory } from './chromium.ts';
import { median, printTable, target } from './measure.ts';

const TRADES_A_SECOND = 5000;
const SECONDS = 20;

const exchange = await StandIn.start(COINBASE, 2000);

async function flood(seconds: number): Promise<void> {
  const start = performance.now();
  for (let sent = 0; sent < seconds * TRADES_A_SECOND; await sleep(5)) {
    const due = (Math.min(performance.now() - start, 1000 * seconds) * TRADES_A_SECOND) / 1000;
    for (; sent < due; sent++) exchange.trade(1000 + ((sent * 7) % 41) / 4, 0.25);
  }
}

const results = await inPage('sash', async (page) => {
  await page.evaluate(
    (origin) =>
      showTwenty(
        { kind: 'market', exchange: 'COINBASE', symbol: 'BTC/USD', interval: '1m' },
        origin,
      ),
    exchange.origin,
  );
  await page.getByText('Live', { exact: true }).waitFor();
  await flood(5);
  const before = [await pageMemory(page), await workerMemory()];

  const seen = await page.evaluateHandle(() => {
    // The browser reports tasks of over 50 ms only.
    const record = { tasks: [50], frames: [performance.now()] };
    new PerformanceObserver((list) =>
      record.tasks.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
    void (async (): Promise<void> => {
      for (;;) record.frames.push(await new Promise(requestAnimationFrame));
    })();
    return record;
  });
  await flood(SECONDS);
  const lastSentAt = performance.now();
  exchange.trade(1077, 1);
  await page.waitForFunction(() =>
    document.querySelector('[aria-label="Prices"]')!.textContent.includes('C 1077.00'),
  );
  const lag = performance.now() - lastSentAt;
  const { tasks, frames } = await seen.jsonValue();
  const after = [await pageMemory(page), await workerMemory()];
  return {
    before,
    after,
    lag,
    task: Math.max(...tasks),
    frame: median(frames.slice(1).map((time, n) => time - frames[n])),
  };
});
await closeBrowser();
exchange.stop();

const { before, after, lag, task, frame } = results;
printTable(
  `Memory in MB, around ${(SECONDS * TRADES_A_SECOND).toLocaleString('en-US')} trades`,
  ['Where', 'Before', 'After'],
  ['Page', 'Workers'].map((where, n) => [where, before[n], after[n]]),
);
console.log(`The median frame came after ${frame.toFixed(1)} ms.`);
target('longest task, ms', task, '≤', 100);
target('last trade to its legend, ms', lag, '≤', 500);
target('growth of memory, MB', after[0] + after[1] - before[0] - before[1], '≤', 3);
