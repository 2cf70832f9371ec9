/* Fetches the history that higher timeframes warm up on, for the chart's market and for its other symbols. */
import { type DataSource, isFetched } from '../../data/data-source.ts';
import type { HigherCounts } from '../../data/markets/warm-up.ts';
import { messageOf } from '../../core/errors.ts';
import type { Needs } from '../../host/protocol.ts';
import { notify } from '../../state/notices.ts';
import { Cancelled, runTask } from '../../state/tasks.ts';
import { inTurn, type Link } from './link.ts';
import { useLive } from './live.ts';
import { inMarkets } from '../sources/markets-client.ts';
import { publish } from './results.ts';
import { requestOf } from '../sources/named-sources.ts';

interface Request {
  readonly first: number;
  readonly counts: HigherCounts;
  readonly done: Promise<void>;
}

/** What was last asked for, by the entry of the symbol or else by the feed itself. */
const requests = new WeakMap<object, Request>();

/** The chart does not wait for it: until it has come, legends say that their values have not settled. */
export function fetchHigherHistory({ feed, market }: Link, needs: Needs): void {
  if (!feed || !market) return;
  request(feed, feed, { source: market.source, first: market.facts.first }, needs.higher);
  for (const [name, other] of feed.others)
    if (Object.hasOwn(needs.symbols, name)) request(feed, other, other, needs.symbols[name], name);
}

/** Settles once all that has been asked for has come, or failed. */
export async function higherHistoryFetched({ feed }: Link): Promise<void> {
  for (const owner of feed ? [feed, ...feed.others.values()] : []) await requests.get(owner)?.done;
}

function request(
  { lifetime }: NonNullable<Link['feed']>,
  owner: object,
  { source, first }: { readonly source: DataSource; readonly first?: number },
  counts: HigherCounts,
  symbol?: string,
): void {
  const before = requests.get(owner);
  const isHeld = ([interval, count]: [string, number]): boolean =>
    before !== undefined && before.first === first && before.counts[interval] >= count;
  if (!isFetched(source) || first === undefined || Object.entries(counts).every(isHeld)) return;

  const cancel = new AbortController();
  const signal = AbortSignal.any([lifetime.signal, cancel.signal]);
  const done = runTask(
    `Loading ${Object.keys(counts).join(', ')} history`,
    () =>
      inMarkets(signal, (service, job) => service.higher(job, requestOf(source), first, counts)),
    (reason) => cancel.abort(reason),
  ).then(
    (earlier) =>
      inTurn(async ({ client }) => {
        if (signal.aborted || requests.get(owner)?.done !== done) return;
        await client.loadEarlier(earlier, symbol);
        publish({});
      }),
    (error: unknown) => {
      // It is asked for again with the next change of the indicators.
      if (requests.get(owner)?.done === done) requests.delete(owner);
      if (error instanceof Cancelled || signal.aborted || useLive.getState().status === 'offline')
        return;
      const title = 'The history of a higher timeframe could not be loaded';
      notify({ tone: 'error', title, lines: [messageOf(error)], isPassing: true });
    },
  );
  requests.set(owner, { first, counts, done });
}
