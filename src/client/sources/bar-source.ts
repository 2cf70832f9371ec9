/* Opens a source of any kind, as bars that may grow at either end. */
import { proxy } from 'comlink';
import { calendarOf } from '../../core/bars/calendar.ts';
import { MINUTE, parseInterval } from '../../core/bars/interval.ts';
import { zoneOf } from '../../core/bars/zone.ts';
import type { Loaded } from '../../data/data-service.ts';
import { type DataSource, isFetched, nameOf } from '../../data/data-source.ts';
import type { Update } from '../../data/markets/live/live-market.ts';
import type { FetchRequest, Fetched } from '../../data/markets/market-service.ts';
import type { LiveBar } from '../../host/protocol.ts';
import { formatTime } from '../format.ts';
import { notify } from '../../state/notices.ts';
import { runTask } from '../../state/tasks.ts';
import { useWorkspace } from '../../state/workspace/store.ts';
import { fetchBars } from './data-client.ts';
import { inMarkets } from './markets-client.ts';
import { requestOf, factsOfRequest } from './named-sources.ts';

/** The most that a live market is asked for in one go. */
export const MAX_FETCHED_BARS = 50_000;

/** Bars that have changed, and from a market how it is connected. */
export type Changes = Partial<Omit<Update, 'bars'>> & { readonly bars: readonly LiveBar[] };

export interface BarSource extends Loaded {
  /** In a replay, all the bars, with those that are still to come. */
  readonly whole?: Loaded['packed'];
  /** Waits for its next changes. It gives nothing once it has been closed. */
  readonly next?: () => Promise<Changes | undefined>;
  /** Fetches about so many bars before its first. If there are none, its notes may say why. */
  readonly earlier?: (
    count: number,
  ) => Promise<{ bars: Blob | undefined; notes: readonly string[] }>;
}

/** It lasts until `lifetime` is aborted, as the user can do while it loads. A live one starts with `count` bars. */
export function openBarSource(
  source: DataSource,
  count: number,
  lifetime: AbortController,
): Promise<BarSource> {
  if (!isFetched(source)) return fetchBars(source);
  return runTask(
    `Loading ${nameOf(source)}`,
    (progress) => follow(requestOf(source), count, lifetime.signal, progress),
    (reason) => lifetime.abort(reason),
  );
}

function tellOfHoles({ symbol }: FetchRequest, { holes }: Fetched): void {
  const zone = zoneOf(useWorkspace.getState().timezone);
  const lines = holes.map(
    (hole) =>
      `From ${hole.map((time) => formatTime(time, { interval: MINUTE, zone })).join(' to ')}: the cache lacks them, and the exchange no longer serves them.`,
  );
  if (lines.length > 0) notify({ tone: 'info', title: `Bars of ${symbol} are missing`, lines });
}

function follow(
  chart: FetchRequest,
  count: number,
  signal: AbortSignal,
  progress: (share: number) => void,
): Promise<BarSource> {
  return inMarkets(signal, async (service, job) => {
    const isLive = 'exchange' in chart;
    const latest = await (isLive
      ? service.follow(job, chart, count, proxy(progress))
      : service.latest(job, chart, count, proxy(progress)));
    if (!isLive && latest.count === 0) throw new Error('The table has no bars of that symbol.');
    if (!isLive && latest.notes.length > 0)
      notify({ tone: 'info', title: chart.symbol, lines: latest.notes });
    tellOfHoles(chart, latest);
    const facts = factsOfRequest(chart);
    let first = latest.first ?? calendarOf(facts).periodsOf(chart.interval)(Date.now()).stamp;

    async function earlier(more: number): ReturnType<NonNullable<BarSource['earlier']>> {
      const cancel = new AbortController();
      const fetched: Fetched = await runTask(
        'Loading earlier bars',
        (share) =>
          inMarkets(AbortSignal.any([signal, cancel.signal]), (_, own) =>
            service.before(own, chart, first, more, proxy(share)),
          ),
        (reason) => cancel.abort(reason),
      );
      tellOfHoles(chart, fetched);
      first = fetched.first ?? first;
      return { bars: fetched.count > 0 ? fetched.bars : undefined, notes: fetched.notes };
    }

    return {
      packed: { bars: latest.bars, extras: [], facts },
      step: parseInterval(chart.interval).milliseconds,
      next: isLive ? (): Promise<Changes | undefined> => service.next(job) : undefined,
      earlier,
    };
  });
}
