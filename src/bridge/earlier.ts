/* Keeps enough history to the left of the view: to scroll into, and to warm the indicators up on. */
import { MAX_BARS } from '../bars/bars.ts';
import { warmUpFor } from '../data/markets/warm-up.ts';
import { mapValues } from '../engine/definition/parameters.ts';
import { messageOf } from '../errors.ts';
import { notify } from '../ui/notices.ts';
import { Cancelled } from '../ui/tasks.ts';
import { compute } from './connection.ts';
import { inTurn, linked } from './link.ts';
import { useLive } from './live.ts';
import { useShown } from './preview.ts';
import { useResults } from './results.ts';
import type { Supply } from './supply.ts';

const LEAST_BARS = 900;
const MOST_BARS = 20_000;
/** How long a fetch that failed or was cancelled is not tried again. */
const PAUSE_MILLISECONDS = 20_000;

/** For each supply, the time before which it is not to be asked for more. */
const restingUntil = new WeakMap<Supply, number>();

function warmUp(): number {
  const { descriptors } = useResults.getState();
  return warmUpFor(
    Object.values(useShown.getState().indicators).map(({ pandas_ta_name, parameters }) => ({
      ...mapValues(descriptors.get(pandas_ta_name)?.parameters ?? {}, (input) => input.default),
      ...parameters,
    })),
  );
}

/** Tells it that the view now starts at this bar, and is so many bars wide. */
export async function keepHistoryFor(firstBar: number, width: number): Promise<void> {
  const { feed, market } = await linked();
  if (!feed?.supply.earlier || !market || performance.now() < (restingUntil.get(feed.supply) ?? 0))
    return;
  const { supply, lifetime } = feed;
  const lacking = warmUp() + Math.min(width, LEAST_BARS) / 2 - firstBar;
  const count = Math.ceil(Math.min(MOST_BARS, Math.max(LEAST_BARS, lacking)));
  if (
    lacking <= 0 ||
    market.prepended !== useResults.getState().market?.prepended ||
    market.facts.count + count > MAX_BARS
  )
    return;

  restingUntil.set(supply, Infinity);
  try {
    const { bars, notes } = await supply.earlier!(count);
    if (!bars && firstBar <= 0 && notes.length > 0)
      notify({ tone: 'info', title: 'There are no earlier bars', lines: notes });
    if (!bars) return;
    await inTurn(async (current) => {
      if (lifetime.signal.aborted) return;
      const before = current.market!;
      current.plan = undefined;
      const facts = await current.client.prepend(bars);
      current.market = {
        ...before,
        facts,
        prepended: before.prepended + facts.count - before.facts.count,
      };
      restingUntil.delete(supply);
      await compute(current);
    });
  } catch (error) {
    restingUntil.set(supply, performance.now() + PAUSE_MILLISECONDS);
    if (
      !(error instanceof Cancelled) &&
      !lifetime.signal.aborted &&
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
