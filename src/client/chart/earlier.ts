/* Keeps enough history to the left of the view: to scroll into, and to warm the indicators up on. */
import { messageOf } from '../../core/errors.ts';
import { notify } from '../../state/notices.ts';
import { Cancelled } from '../../state/tasks.ts';
import { compute } from './connection.ts';
import { inTurn, type Link, linked } from './link.ts';
import { useLive } from './live.ts';
import { useResults } from './results.ts';
import { MAX_FETCHED_BARS, type BarSource } from '../sources/bar-source.ts';

const LEAST_BARS = 900;
const MOST_BARS = 20_000;
/** A day of seconds, or the longest window. */
const MOST_WARM_UP = 100_000;
/** How long a fetch that failed or was cancelled is not tried again. */
const PAUSE_MILLISECONDS = 20_000;

/** For each supply, the time before which it is not to be asked for more. */
const restingUntil = new WeakMap<BarSource, number>();
let fetching: Promise<readonly string[]> | undefined;

/** Tells it that the view now starts at this bar, and is so many bars wide. */
export async function keepHistoryFor(firstBar: number, width: number): Promise<void> {
  const { feed, market } = await linked();
  if (!feed?.supply.earlier || !market || performance.now() < (restingUntil.get(feed.supply) ?? 0))
    return;
  const lacking =
    Math.min(useResults.getState().warmUp, MOST_WARM_UP) +
    Math.min(width, LEAST_BARS) / 2 -
    firstBar;
  if (lacking <= 0 || market.prepended !== useResults.getState().market?.prepended) return;
  try {
    const notes = await (fetching = fetchEarlier(
      feed,
      Math.min(MOST_BARS, Math.max(LEAST_BARS, lacking)),
    ));
    if (firstBar <= 0 && notes.length > 0)
      notify({ tone: 'info', title: 'There are no earlier bars', lines: notes });
  } catch (error) {
    if (
      !(error instanceof Cancelled) &&
      !feed.lifetime.signal.aborted &&
      useLive.getState().status !== 'offline'
    )
      notify({
        tone: 'error',
        title: 'Earlier bars could not be loaded',
        lines: [messageOf(error)],
        isPassing: true,
      });
  }
}

/** Loads a live market's history as far back as a time. */
export async function reachBackTo(time: number): Promise<void> {
  await inTurn(() => {});
  for (let before; before !== fetching; await before?.catch(() => {})) before = fetching;
  const { feed, market } = await linked();
  const count = ((market?.facts.first ?? time) - time) / (market?.step ?? 1);
  if (!feed?.supply.earlier || count <= 0) return;
  if (count > MAX_FETCHED_BARS)
    throw new RangeError(
      `It is ${Math.round(count).toLocaleString('en-US')} bars further back. Choose a longer interval.`,
    );
  await (fetching = fetchEarlier(feed, count + 1));
}

/** If there are none, it gives whatever is known about why. */
async function fetchEarlier(
  { supply, lifetime }: NonNullable<Link['feed']>,
  count: number,
): Promise<readonly string[]> {
  restingUntil.set(supply, Infinity);
  const { bars, notes } = await supply.earlier!(Math.ceil(count)).catch((error: unknown) => {
    restingUntil.set(supply, performance.now() + PAUSE_MILLISECONDS);
    throw error;
  });
  if (!bars) return notes;
  await inTurn(async (current) => {
    if (lifetime.signal.aborted) return;
    const before = current.market!;
    current.plan = undefined;
    try {
      const facts = await current.client.prepend(bars);
      current.market = {
        ...before,
        facts,
        prepended: before.prepended + facts.count - before.facts.count,
      };
      restingUntil.delete(supply);
    } finally {
      await compute(current);
    }
  });
  return [];
}
