/* Dragging a chart of a million bars, with twenty indicators and a hundred drawings. */
import { writeFileSync } from 'node:fs';
import { closeBrowser, inPage } from './chromium.ts';
import { median, printTable, target } from './measure.ts';

const FRAMES = 240;

const { work, gaps } = await inPage('sash', async (page) => {
  await page.evaluate(() => showTwenty({ kind: 'synthetic', bars: 1_000_000, seed: 1 }));
  await page.evaluate(() => drawHundred());
  await page.mouse.move(500, 12);
  const tools = await page.context().newCDPSession(page);
  if (process.env.PROFILE)
    await tools.send('Profiler.enable').then(() => tools.send('Profiler.start'));
  await page.mouse.move(500, 300);

  const frames = await page.evaluate(async (count) => {
    const chart = document.querySelector('.chart-canvas')!;
    const times = { work: [] as number[], gaps: [] as number[] };
    const channel = new MessageChannel();
    channel.port1.start();
    for (let frame = 0, last = performance.now(); frame < count; frame++) {
      // The drawings lie in the last two screens, so the view swings over those.
      const deltaX = Math.floor(frame / 60) % 2 === 0 ? -14 : 14;
      const started = new Promise<number>((resolve) =>
        requestAnimationFrame(() => resolve(performance.now())),
      );
      const before = performance.now();
      chart.dispatchEvent(new WheelEvent('wheel', { deltaX, cancelable: true }));
      const handling = performance.now() - before;
      const start = await started;
      // A message that is posted in a frame arrives once that has been painted.
      channel.port2.postMessage(0);
      await new Promise((resolve) =>
        channel.port1.addEventListener('message', resolve, { once: true }),
      );
      times.work.push(handling + performance.now() - start);
      times.gaps.push(start - last);
      last = start;
    }
    return times;
  }, FRAMES);
  if (process.env.PROFILE)
    writeFileSync(process.env.PROFILE, JSON.stringify((await tools.send('Profiler.stop')).profile));
  return frames;
});
await closeBrowser();

const worst = (times: number[]): number =>
  times.toSorted((a, b) => a - b)[Math.floor(0.95 * times.length)];
printTable(
  'Panning, in ms',
  ['Measure', 'Median', '95th percentile'],
  [
    ["A frame's work on the main thread", median(work), worst(work)],
    ['From one frame to the next', median(gaps), worst(gaps)],
  ],
);
target("a frame's work, median ms", median(work), '≤', 16);
// Frames come no sooner than the screen's, 60 a second.
target('from frame to frame, median ms', median(gaps), '≤', 17);
