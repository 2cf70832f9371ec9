/* Replay: the engine is given the bars up to some time, and the rest one by one, as a live market would. */
import { create } from 'zustand';
import { barAt } from '../bars/bars.ts';
import { barsBetween, countOf, countUpTo, type Packed, unpack } from '../bars/packed.ts';
import { sleep } from '../data/markets/waiting.ts';
import type { LiveBar } from '../session/protocol.ts';
import { useWorkspace } from '../workspace/store.ts';
import type { Supply } from './supply.ts';

/** The time of the last bar that the engine starts with, and a number for this run. */
interface Start {
  readonly time: number;
  readonly run: number;
}

interface Replay {
  /** Whether its controls are showing. Until it has a start, the user is picking one. */
  readonly isOpen: boolean;
  readonly start: Start | undefined;
  /** The time of the last bar that has been played. Bars that are loaded again go on from there. */
  readonly reached: number | undefined;
  readonly isPlaying: boolean;
  /** In bars a second. */
  readonly speed: number;
  /** Steps that were asked for and are still to be taken. */
  readonly steps: number;
  readonly remaining: number;
}

const STOPPED = { start: undefined, reached: undefined, isPlaying: false, steps: 0, remaining: 0 };
const MAX_BARS_AT_ONCE = 500;

const wholes = new WeakMap<Supply, Packed>();

export const useReplay = create<Replay>(() => ({ isOpen: false, speed: 2, ...STOPPED }));

useWorkspace.subscribe(({ data }, before) => {
  if (useReplay.getState().isOpen && JSON.stringify(data) !== JSON.stringify(before.data))
    toggleReplay();
});

export function toggleReplay(): void {
  useReplay.setState(({ isOpen }) => ({ ...STOPPED, isOpen: !isOpen }));
}

export function startReplay(time: number): void {
  useReplay.setState({ ...STOPPED, isOpen: true, start: { time, run: performance.now() } });
}

export function pickAgain(): void {
  useReplay.setState(STOPPED);
}

export function stepReplay(): void {
  useReplay.setState(({ start, steps }) => (start ? { steps: steps + 1, isPlaying: false } : {}));
}

export function togglePlaying(): void {
  useReplay.setState(({ start, isPlaying }) => ({ isPlaying: start !== undefined && !isPlaying }));
}

/** The bars of a whole supply up to where a run is, with the others to come as they are played. */
export async function replayOf(
  { packed, step }: Supply,
  start: Start,
  signal: AbortSignal,
): Promise<Supply> {
  const total = countOf(packed);
  // The engine keeps a run's bars until it has the next ones, but that run is deaf meanwhile.
  const isOver = (): boolean => signal.aborted || useReplay.getState().start !== start;
  const time = useReplay.getState().reached ?? start.time;
  let shown = Math.max(Math.min(1, total), await countUpTo(packed, time));
  /** While it plays: the bars that are due and not yet given, as of a time. */
  let owed: { readonly bars: number; readonly at: number } | undefined;
  if (!isOver()) useReplay.setState({ remaining: total - shown });

  /** Waits until some bars are due, and says how many. */
  async function due(): Promise<number> {
    while (!isOver()) {
      const { steps, isPlaying, speed } = useReplay.getState();
      if (steps > 0) return (useReplay.setState({ steps: 0 }), steps);
      const at = performance.now();
      const bars = !isPlaying ? 0 : owed ? owed.bars + ((at - owed.at) * speed) / 1000 : 1;
      owed = isPlaying ? { bars: bars % 1, at } : undefined;
      if (bars >= 1) return Math.floor(bars);
      await (isPlaying ? sleep(10, signal).catch(() => {}) : changed(signal));
    }
    return 0;
  }

  async function next(): Promise<{ bars: LiveBar[] } | undefined> {
    const count = Math.min(await due(), total - shown, MAX_BARS_AT_ONCE);
    const { bars, extras } = await unpack(barsBetween(packed, shown, (shown += count)));
    if (isOver()) return undefined;
    useReplay.setState(({ isPlaying, reached }) => ({
      reached: bars.time.at(-1) ?? reached,
      remaining: total - shown,
      isPlaying: isPlaying && shown < total,
    }));
    return {
      bars: Array.from(bars.time, (_, n) => ({
        ...barAt(bars, n),
        extras: extras.map(({ values }) => values[n]),
      })),
    };
  }

  const supply = { packed: barsBetween(packed, 0, shown), step, next };
  wholes.set(supply, packed);
  return supply;
}

/** All the bars of a supply that is a replay, with those that are still to come. */
export function wholeOf(supply: Supply): Packed | undefined {
  return wholes.get(supply);
}

function changed(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => (stop(), signal.removeEventListener('abort', done), resolve());
    const stop = useReplay.subscribe(done);
    signal.addEventListener('abort', done);
  });
}
