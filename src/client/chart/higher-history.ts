import { messageOf } from '../../core/errors.ts';
import type { Timestamp } from '../../core/units.ts';
import { type DataSource, isFetched } from '../../data/data-source.ts';
import type { HigherCounts } from '../../data/markets/warm-up.ts';
import { notify } from '../../state/notices.ts';
import { Cancelled, runTask } from '../../state/tasks.ts';
import { lifetimeWithin } from '../lifetime.ts';
import { inMarkets } from '../sources/markets-client.ts';
import { requestOf } from '../sources/named-sources.ts';
import type { FeedContext } from './feed-context.ts';

interface Request {
  readonly first: Timestamp;
  readonly counts: HigherCounts;
  readonly lifetime: AbortController;
}

/**
 * Fetches the history that higher timeframes warm up on, for the chart's own market or for another symbol.
 * The chart does not wait for it: until it has come, legends say that their values have not settled.
 */
export class HigherHistory {
  /** Settles once what was last asked for has come, or failed. */
  fetched: Promise<void> = Promise.resolve();
  readonly #context: FeedContext;
  readonly #symbol: string | undefined;
  #request: Request | undefined;

  constructor(context: FeedContext, symbol?: string) {
    this.#context = context;
    this.#symbol = symbol;
  }

  /** `first` is the time of the first bar that the engine has of that source. */
  need(source: DataSource, first: Timestamp | undefined, counts: HigherCounts): void {
    const { chart, inTurn, signal } = this.#context;
    const before = this.#request;
    const isHeld = ([interval, count]: [string, number]): boolean =>
      before !== undefined && before.first === first && before.counts[interval] >= count;
    if (!isFetched(source) || first === undefined || Object.entries(counts).every(isHeld)) return;

    before?.lifetime.abort(new Cancelled());
    const lifetime = lifetimeWithin(signal);
    const request = (this.#request = { first, counts, lifetime });
    this.fetched = runTask(
      `Loading ${Object.keys(counts).join(', ')} history`,
      () =>
        inMarkets(lifetime.signal, (service, job) =>
          service.higher(job, requestOf(source), first, counts),
        ),
      (reason) => lifetime.abort(reason),
    ).then(
      (earlier) =>
        inTurn(async ({ client }) => {
          if (lifetime.signal.aborted) return;
          await client.loadEarlier(earlier, this.#symbol);
          chart.publish({});
        }),
      (error: unknown) => {
        // It is asked for again with the next change of the indicators.
        if (this.#request === request) this.#request = undefined;
        if (lifetime.signal.aborted || chart.results.getState().live.status === 'offline') return;
        const title = 'The history of a higher timeframe could not be loaded';
        notify({ tone: 'error', title, lines: [messageOf(error)], isPassing: true });
      },
    );
  }
}
