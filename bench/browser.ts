/* The app against KLineChart, in Chromium, with ten overlays. */
import type { Page } from '@playwright/test';
import { closeBrowser, inPage, pageMemory, workClock } from './chromium.ts';
import { median, printTable, target } from './measure.ts';

const MILLION = 1_000_000;
const MEGABYTE = 2 ** 20;

/** Milliseconds to the first paint with indicators. */
async function load(page: Page, bars: number): Promise<number> {
  await page.evaluate((count) => contender.prepare(count), bars);
  return page.evaluate(async () => {
    const start = performance.now();
    await contender.load();
    return performance.now() - start;
  });
}

/** For one tick: milliseconds until it is painted, and how many of them the main thread worked. */
async function tick(page: Page): Promise<{ latency: number; work: number }> {
  const count = 30;
  const worked = await workClock(page);
  const run = (from: number): Promise<number[]> =>
    page.evaluate(
      async ([first, last]) => {
        const times = [];
        for (let n = first; n < last; n++) {
          const start = performance.now();
          await contender.tick(100 + n / 100);
          times.push(performance.now() - start);
        }
        return times;
      },
      [from, from + count],
    );
  await load(page, 200_000);
  await run(0);
  const before = await worked();
  const latency = median(await run(count));
  return { latency, work: ((await worked()) - before) / count };
}

/** The longest main-thread task while a user zooms right out and in, drags, and adds an indicator. */
async function longestTask(page: Page): Promise<number> {
  const tasks = await page.evaluateHandle(() => {
    // The browser reports tasks of over 50 ms only.
    const durations = [50];
    new PerformanceObserver((list) =>
      durations.push(...list.getEntries().map(({ duration }) => duration)),
    ).observe({ type: 'longtask' });
    return durations;
  });
  for (const direction of [1, -1]) {
    await page.mouse.move(700, 500);
    for (let step = 0; step < 45; step++) await page.mouse.wheel(0, 120 * direction);
    await page.mouse.down();
    await page.mouse.move(1200, 500, { steps: 30 });
    await page.mouse.up();
  }
  await page.keyboard.press('/');
  await page.getByRole('combobox').fill('rsi');
  await page.keyboard.press('Enter');
  await page.getByRole('group', { name: 'RSI 14' }).locator('.legend-value').waitFor();
  return Math.max(...(await tasks.jsonValue()));
}

async function measure(
  name: string,
): Promise<{ paint: number; latency: number; work: number; heap: number }> {
  const loads = [];
  for (let round = 0; round < 3; round++) {
    loads.push(
      await inPage(name, async (page) => [await load(page, MILLION), await pageMemory(page)]),
    );
  }
  return {
    paint: median(loads.map(([paint]) => paint)),
    heap: median(loads.map(([, heap]) => heap)),
    ...(await inPage(name, tick)),
  };
}

const ours = await measure('sash');
const theirs = await measure('kline');
const grouped = await measure('kline-grouped');
const [task, heap] = await inPage(
  'sash',
  async (page) => (await load(page, MILLION), [await longestTask(page), await pageMemory(page)]),
);
const engine = await inPage(
  'session',
  async (page) => (await load(page, MILLION), pageMemory(page)),
);
await closeBrowser();

const row = (name: string, key: keyof typeof ours): (string | number)[] => [
  name,
  ours[key],
  theirs[key],
  theirs[key] / ours[key],
  grouped[key],
  grouped[key] / ours[key],
];
printTable(
  'In the browser, with ten overlays',
  ['Measure', 'Sash Studio', 'KLineChart', 'Ratio', 'KLineChart, grouped', 'Ratio'],
  [
    row('First paint of 1,000,000 bars, ms', 'paint'),
    row('Tick at 200,000 bars, main-thread ms', 'work'),
    row('Tick at 200,000 bars, ms until painted', 'latency'),
    row("Page's memory at 1,000,000 bars, MB", 'heap'),
  ],
);
target('first paint, times faster', theirs.paint / ours.paint, '≥', 3);
target('tick, times less main-thread work', theirs.work / ours.work, '≥', 30);
target('longest task after first paint, ms', task, '≤', 100);
target("page's memory after use, MB", heap, '≤', 100);
target(
  "engine's memory over that of its 6 bar and 10 output columns",
  engine / ((16 * 8 * MILLION) / MEGABYTE),
  '≤',
  2,
);
