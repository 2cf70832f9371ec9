/* The engine is given the bars up to the replay's clock, and the rest as they end, as by a live market. */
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
import { sleep } from '../../data/markets/waiting.ts';
import type { LiveBar } from '../../host/protocol.ts';
import type { BarSource } from '../sources/bar-source.ts';
import type { Replay, ReplayState, Run } from './replay.ts';

/** One chart's part in a run. */
interface Part {
  readonly replay: Replay;
  readonly run: Run;
  readonly chart: string;
  readonly signal: AbortSignal;
}

const MAX_STEPS_AT_ONCE = 500;
/** A chart of finer bars than the leader's has many for each step. */
const MAX_BARS_AT_ONCE = 4000;

export async function replayedBars(
  { packed, step, extended }: BarSource,
  { replay: { state }, run, chart, signal }: Part,
): Promise<BarSource> {
  const total = countOf(packed);
  // The engine keeps a run's bars until it has the next ones, but that run is deaf meanwhile.
  const isOver = (): boolean => signal.aborted || state.getState().run !== run;
  const leads = (): boolean => !isOver() && state.getState().leader === chart;
  /** How many bars have ended, as of an instant. */
  let ended: { readonly count: number; readonly at?: number } = { count: 0 };
  /** While it plays: the steps that are due and not yet taken, as of a time. */
  let owed: { readonly steps: number; readonly at: number } | undefined;

  function changedFrom(seen: ReplayState): Promise<void> {
    return new Promise((resolve) => {
      const done = (): void => (stop(), signal.removeEventListener('abort', done), resolve());
      const stop = state.subscribe(done);
      signal.addEventListener('abort', done);
      if (signal.aborted || state.getState() !== seen) done();
    });
  }

  async function moveClockPast(count: number): Promise<void> {
    const now = (await endOfFirst(packed, step, count)) ?? run.time;
    if (!isOver()) state.setState({ now });
  }

  async function readClock(): Promise<void> {
    const { now } = state.getState();
    if (now !== undefined && now !== ended.at && !isOver())
      ended = { count: await countEndedBy(packed, step, now), at: now };
    const remaining = total - ended.count;
    const { isPlaying, remaining: known } = state.getState();
    if (leads() && (remaining !== known || (isPlaying && remaining === 0)))
      state.setState({ remaining, isPlaying: isPlaying && remaining > 0 });
  }

  function takeSteps(): number {
    const { steps, isPlaying, speed } = state.getState();
    if (!leads()) return ((owed = undefined), 0);
    if (steps > 0) return (state.setState({ steps: 0 }), steps);
    const at = performance.now();
    const due = !isPlaying ? 0 : owed ? owed.steps + ((at - owed.at) * speed) / 1000 : 1;
    owed = isPlaying ? { steps: due % 1, at } : undefined;
    return Math.floor(due);
  }

  while (!isOver() && state.getState().now === undefined)
    await (leads()
      ? moveClockPast(Math.max(Math.min(1, total), await countUpTo(packed, run.time)))
      : changedFrom(state.getState()));
  await readClock();
  let shown = ended.count;

  async function next(): Promise<{ bars: LiveBar[] } | undefined> {
    for (let seen = state.getState(); !isOver(); seen = state.getState()) {
      await readClock();
      if (ended.count > shown) break;
      const steps = Math.min(takeSteps(), total - shown, MAX_STEPS_AT_ONCE);
      if (steps > 0) await moveClockPast(shown + steps);
      else await (owed ? sleep(10, signal).catch(() => {}) : changedFrom(seen));
    }
    if (isOver()) return undefined;
    const [from, to] = [shown, (shown = Math.min(ended.count, shown + MAX_BARS_AT_ONCE))];
    const { bars, extras } = await unpack(barsBetween(packed, from, to));
    const live = (_: number, n: number): LiveBar => ({
      ...barAt(bars, n),
      extras: extras.map(({ values }) => values[n]),
    });
    return isOver() ? undefined : { bars: Array.from(bars.time, live) };
  }

  return { packed: barsBetween(packed, 0, shown), whole: packed, step, extended, next };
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
