/* Four live charts in a grid against the same four alone, and what fifty closed charts leave behind. */
import type { Page } from '@playwright/test';
import { StandIn } from '../e2e/stand-ins/exchange.ts';
import { COINBASE } from '../e2e/stand-ins/protocols.ts';
import {
  closeBrowser,
  compiledCode,
  inPage,
  pageMemory,
  workClock,
  workerMemory,
} from './chromium.ts';
import { median, printTable, target } from './measure.ts';

const INTERVALS = ['1m', '5m', '15m', '1h'];
/** A window in which one chart is about as large as a cell of the four. */
const CELL_WINDOW = { width: 760, height: 490 };
const TICKS = 40;
const ROUNDS = 3;

const exchange = await StandIn.start(COINBASE, 15_000);
let price = 1000;

const show = (page: Page, intervals: string[]): Promise<void> =>
  page.evaluate(([origin, all]) => showLive(origin, all), [exchange.origin, intervals] as const);

/** Milliseconds of main-thread work for a trade that every chart paints. */
function tickWork(intervals: string[]): Promise<number> {
  return inPage('grid', async (page) => {
    if (intervals.length === 1) await page.setViewportSize(CELL_WINDOW);
    await show(page, intervals);
    const worked = await workClock(page);
    let before = 0;
    for (let tick = -TICKS; tick < TICKS; tick++) {
      if (tick === 0) before = await worked();
      price = 1000 + ((price - 999) % 20);
      exchange.trade(price, 1);
      await page.evaluate((close) => contender.tick(close), price);
    }
    return ((await worked()) - before) / TICKS;
  });
}

const [together, apart]: number[][] = [[], []];
for (let round = 0; round < ROUNDS; round++) {
  together.push(await tickWork(INTERVALS));
  let sum = 0;
  for (const interval of INTERVALS) sum += await tickWork([interval]);
  apart.push(sum);
}

const memory = await inPage('grid', async (page) => {
  async function measure(): Promise<number[]> {
    // The workers go first, since what they have yet to collect holds ports of the page.
    const workers = await workerMemory();
    return [await pageMemory(page), workers, await compiledCode(page)];
  }
  async function openAndClose(): Promise<void> {
    await show(page, [...INTERVALS, '1m', '5m']);
    await page.evaluate(() => closeAllButOne());
  }
  await show(page, ['1m']);
  const first = await measure();
  await openAndClose();
  const before = await measure();
  for (let closed = 0; closed < 50; closed += 5) await openAndClose();
  return [first, before, await measure()];
});
await closeBrowser();
exchange.stop();

printTable(
  "The main thread's work for a tick, ms",
  ['Four in a grid', 'Four alone, added up'],
  [[median(together), median(apart)]],
);
printTable(
  'Memory in MB, with one chart open',
  ['When', 'Page', 'Workers', "Compiled code, of the page's"],
  ['At first', 'After closing 5', 'After 50 more'].map((when, n) => [when, ...memory[n]]),
);
const [, before, after] = memory.map(([page, workers]) => page + workers);
target('a tick in the grid, times the four alone', median(together) / median(apart), '≤', 1.3);
target('memory after fifty charts, times that before', after / before, '≤', 1.1);
