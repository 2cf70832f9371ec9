import { expect, test, vi } from 'vitest';
import { allocateBars } from '../../core/bars/bars.ts';
import { MINUTE } from '../../core/bars/interval.ts';
import { countOf, packBars } from '../../core/bars/packed.ts';
import { Replay } from './replay.ts';
import { replayedBars } from './replayed-bars.ts';

const START = Date.UTC(2024, 0, 2);
const at = (minutes) => START + minutes * MINUTE;
const minutesOf = (changes) => changes.bars.map(({ time }) => (time - START) / MINUTE);

/** Each chart is named for the minutes in its bars, and the first leads. */
function setUp(start = 0, leader = 1) {
  const replay = new Replay();
  replay.state.setState({ leader: String(leader) });
  replay.start(at(start));
  function load(minutes = 1) {
    const time = Float64Array.from({ length: 400 }, (_, n) => at(n * minutes));
    const packed = { bars: packBars({ ...allocateBars(400), time }), extras: [] };
    const { signal } = new AbortController();
    const part = { replay, run: replay.state.getState().run!, chart: String(minutes), signal };
    return replayedBars({ packed, step: minutes * MINUTE }, part);
  }
  return { replay, load };
}

test('a higher speed counts from when it is chosen', async () => {
  const { replay, load } = setUp();
  const { next } = await load();
  vi.useFakeTimers({ toFake: ['setTimeout', 'clearTimeout', 'performance'] });
  replay.state.setState({ speed: 0.5 });
  replay.togglePlaying();
  expect(minutesOf(await next!())).toEqual([1]);
  const second = next!();
  await vi.advanceTimersByTimeAsync(1900);
  replay.state.setState({ speed: 100 });
  await vi.advanceTimersByTimeAsync(10);
  vi.useRealTimers();
  expect(minutesOf(await second)).toEqual([2]);
});

test('bars that are loaded again go on from the last one played', async () => {
  const { replay, load } = setUp();
  const { next } = await load();
  for (const _ of [1, 2]) replay.step();
  await next!();
  expect(countOf((await load()).packed)).toBe(3);
});

test('a step that is asked for while a new start loads is a step from that start', async () => {
  const { replay, load } = setUp();
  const waiting = (await load()).next!();
  replay.start(at(100));
  replay.step();
  expect(await waiting).toBeUndefined();
  expect(minutesOf(await (await load()).next!())).toEqual([101]);
});

test('a coarser chart gets a bar only once it has ended, and a finer one all of a step', async () => {
  const { replay, load } = setUp(20, 5);
  const [fine, coarse, leader] = await Promise.all([load(1), load(15), load(5)]);
  expect([fine, leader, coarse].map(({ packed }) => countOf(packed))).toEqual([25, 5, 1]);
  replay.step();
  const steps = await Promise.all([fine, leader, coarse].map(({ next }) => next!()));
  expect(steps.map(minutesOf)).toEqual([[25, 26, 27, 28, 29], [25], [15]]);
});

test('the chart that takes the lead steps by its own bars', async () => {
  const { replay, load } = setUp(20);
  const [fine, coarse] = await Promise.all([load(1), load(5)]);
  replay.state.setState({ leader: '5' });
  replay.step();
  const steps = await Promise.all([fine.next!(), coarse.next!()]);
  expect(steps.map(minutesOf)).toEqual([[21, 22, 23, 24], [20]]);
  expect(replay.state.getState().remaining).toBe(395);
});
