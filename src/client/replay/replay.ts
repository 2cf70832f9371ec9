/* Replay: the engine is given the bars up to some time, and the rest one by one, as a live market would. */
import { create } from 'zustand';
import { barAt } from '../../core/bars/bars.ts';
import { calendarOf } from '../../core/bars/calendar.ts';
import {
  barsBetween,
  countOf,
  countUpTo,
  countWhile,
  type Packed,
  timesOf,
  unpack,
} from '../../core/bars/packed.ts';
import { symbolKeyOf } from '../../data/data-source.ts';
import { sleep } from '../../data/markets/waiting.ts';
import type { LiveBar } from '../../host/protocol.ts';
import { useWorkspace } from '../../state/workspace/store.ts';
import type { BarSource } from '../sources/bar-source.ts';

/** The time of the last bar that the engine starts with, and a number for this run. */
interface Start {
  readonly time: number;
  readonly run: number;
}

interface Replay {
  /** Whether its controls are showing. Until it has a start, the user is picking one. */
  readonly isOpen: boolean;
  readonly start: Start | undefined;
  /** The instant at which the last bar played has ended. Bars of any interval go on from there. */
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

const wholes = new WeakMap<BarSource, Packed>();

export const useReplay = create<Replay>(() => ({ isOpen: false, speed: 2, ...STOPPED }));

useWorkspace.subscribe(({ data }, before) => {
  if (useReplay.getState().isOpen && symbolKeyOf(data) !== symbolKeyOf(before.data)) toggleReplay();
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
  { packed, step, extended }: BarSource,
  start: Start,
  signal: AbortSignal,
): Promise<BarSource> {
  const total = countOf(packed);
  // The engine keeps a run's bars until it has the next ones, but that run is deaf meanwhile.
  const isOver = (): boolean => signal.aborted || useReplay.getState().start !== start;
  const { reached: known } = useReplay.getState();
  let shown = await (known === undefined
    ? countUpTo(packed, start.time).then((count) => Math.max(Math.min(1, total), count))
    : countEndedBy(packed, step, known));
  /** While it plays: the bars that are due and not yet given, as of a time. */
  let owed: { readonly bars: number; readonly at: number } | undefined;
  const first = known ?? (await endOfFirst(packed, step, shown));
  if (!isOver()) useReplay.setState({ remaining: total - shown, reached: first });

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
    const end = count > 0 ? await endOfFirst(packed, step, shown) : undefined;
    if (isOver()) return undefined;
    useReplay.setState(({ isPlaying, reached }) => ({
      reached: end ?? reached,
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

  const supply = { packed: barsBetween(packed, 0, shown), step, extended, next };
  wholes.set(supply, packed);
  return supply;
}

/** The instant at which the first so many bars have ended. */
async function endOfFirst(
  packed: Packed,
  step: number,
  count: number,
): Promise<number | undefined> {
  if (count === 0) return undefined;
  const { interval = step } = packed.facts ?? {};
  const calendar = calendarOf(packed.facts);
  const [last, next] = await timesOf(packed, count - 1, count + 1);
  return Math.min(
    calendar.endOf(last, interval),
    next ? calendar.startOf(next, interval) : Infinity,
  );
}

/** A bar that was still forming at that instant holds some of the future, and does not count. */
async function countEndedBy(packed: Packed, step: number, instant: number): Promise<number> {
  const { interval = step } = packed.facts ?? {};
  const calendar = calendarOf(packed.facts);
  const ended = await countWhile(packed, (time) => calendar.endOf(time, interval) <= instant);
  const begun = await countWhile(packed, (time) => calendar.startOf(time, interval) <= instant);
  return Math.max(ended, begun - 1);
}

/** All the bars of a supply that is a replay, with those that are still to come. */
export function wholeOf(supply: BarSource): Packed | undefined {
  return wholes.get(supply);
}

function changed(signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const done = (): void => (stop(), signal.removeEventListener('abort', done), resolve());
    const stop = useReplay.subscribe(done);
    signal.addEventListener('abort', done);
  });
}
