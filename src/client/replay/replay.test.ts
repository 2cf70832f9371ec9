import { expect, test, vi } from 'vitest';
import { countOf, packBars } from '../../core/bars/packed.ts';
import { syntheticBars } from '../../core/bars/synthetic.ts';
import { stubBrowser } from '../../state/testing/tabs.ts';

const bars = syntheticBars(400, 1);

async function setUp() {
  stubBrowser();
  const replay = await import('./replay.ts');
  const load = () =>
    replay.replayOf(
      { packed: { bars: packBars(bars), extras: [] }, step: 60_000 },
      replay.useReplay.getState().start!,
      new AbortController().signal,
    );
  replay.startReplay(bars.time[0]);
  return { ...replay, load, next: (await load()).next! };
}

test('a higher speed counts from when it is chosen', async () => {
  const { next, togglePlaying, useReplay } = await setUp();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  useReplay.setState({ speed: 0.5 });
  togglePlaying();
  expect((await next())!.bars).toHaveLength(1);
  const second = next();
  await vi.advanceTimersByTimeAsync(1900);
  useReplay.setState({ speed: 100 });
  await vi.advanceTimersByTimeAsync(10);
  vi.useRealTimers();
  expect((await second)!.bars.map(({ time }) => time)).toEqual([bars.time[2]]);
});

test('bars that are loaded again go on from the last one played', async () => {
  const { next, load, stepReplay } = await setUp();
  for (const _ of [1, 2]) stepReplay();
  await next();
  expect(countOf((await load()).packed)).toBe(3);
});

test('a step that is asked for while a new start loads is a step from that start', async () => {
  const { next, load, startReplay, stepReplay } = await setUp();
  const waiting = next();
  startReplay(bars.time[100]);
  stepReplay();
  expect(await waiting).toBeUndefined();
  expect((await (await load()).next!())!.bars).toMatchObject([{ time: bars.time[101] }]);
});
