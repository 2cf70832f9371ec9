import { expect, test, vi } from 'vitest';
import { packBars } from '../bars/packed.ts';
import { syntheticBars } from '../bars/synthetic.ts';
import { stubBrowser } from '../workspace/testing/tabs.ts';

test('a higher speed counts from when it is chosen', async () => {
  stubBrowser();
  const { replayOf, startReplay, togglePlaying, useReplay } = await import('./replay.ts');
  const bars = syntheticBars(400, 1);
  const { next } = await replayOf(
    { packed: { bars: packBars(bars), extras: [] }, step: 60_000 },
    bars.time[0],
    new AbortController().signal,
  );
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  startReplay(bars.time[0]);
  useReplay.setState({ speed: 0.5 });
  togglePlaying();
  expect((await next!())!.bars).toHaveLength(1);
  const second = next!();
  await vi.advanceTimersByTimeAsync(1900);
  useReplay.setState({ speed: 100 });
  await vi.advanceTimersByTimeAsync(10);
  vi.useRealTimers();
  expect((await second)!.bars.map(({ time }) => time)).toEqual([bars.time[2]]);
});
