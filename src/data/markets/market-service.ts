import type { Bars } from '../../core/bars/bars.ts';
import { calendarOf } from '../../core/bars/calendar.ts';
import type { Earlier } from '../../core/bars/dataset.ts';
import { packBars, packEarlier } from '../../core/bars/packed.ts';
import type { Connection } from '../warehouse/connection.ts';
import type { Warehouse } from '../warehouse/warehouse.ts';
import type { Progress } from '../files/formats/bytes.ts';
import { browserShelf } from './cache/browser-shelf.ts';
import type { Range } from './cache/ranges.ts';
import { FeedError, type Figures } from './feed.ts';
import type { Archive, Call, SymbolInterval } from './history.ts';
import type { LiveMarket, Update } from './live/live-market.ts';
import { type Endpoints, Markets } from './markets.ts';
import type { Exchange, Ticker } from './ticker.ts';
import { barsBefore, earlierThan, type HigherCounts } from './warm-up.ts';

export interface Fetched {
  readonly bars: Blob;
  readonly count: number;
  readonly first: number | undefined;
  readonly notes: readonly string[];
  /** Stretches after its first bar that the exchange no longer serves. */
  readonly holes: readonly Range[];
}

/** A market, or a symbol of a warehouse table, at an interval. */
export type FetchRequest = { readonly symbol: string; readonly interval: string } & (
  { readonly exchange: Exchange } | { readonly connection: Connection }
);

function seriesOf(chart: FetchRequest): SymbolInterval {
  return 'connection' in chart ? { ...chart, calendar: calendarOf(chart.connection) } : chart;
}

/** What lives in the markets worker. Each job has a number, by which the page can end it. */
export class MarketService {
  #markets = new Markets(browserShelf);
  #endpoints = '{}';
  readonly #jobs = new Map<number, AbortController>();
  readonly #tables = new Map<string, Warehouse>();
  readonly #followed = new Map<number, LiveMarket>();

  configure(endpoints: Endpoints): void {
    if (JSON.stringify(endpoints) === this.#endpoints) return;
    this.#endpoints = JSON.stringify(endpoints);
    this.#markets = new Markets(browserShelf, endpoints);
    this.#tables.clear();
  }

  symbols(job: number, exchange: Exchange): Promise<string[]> {
    return this.#run(job, (signal) => this.#markets.symbols(exchange, signal));
  }

  figures(
    job: number,
    exchange: Exchange,
    symbols: readonly string[] | undefined,
  ): Promise<Figures[]> {
    return this.#run(job, (signal) => this.#markets.figures(exchange, symbols, signal));
  }

  tableColumns(job: number, connection: Connection): Promise<string[]> {
    return this.#run(job, async (signal) =>
      (await (await this.#table(connection)).columns(signal)).map(({ name }) => name),
    );
  }

  tableSymbols(job: number, connection: Connection): ReturnType<Warehouse['symbols']> {
    return this.#run(job, async (signal) => (await this.#table(connection)).symbols(signal));
  }

  range(job: number, chart: FetchRequest, range: Range): Promise<Fetched> {
    return this.#fetch(job, undefined, async (call) =>
      (await this.#archiveOf(chart)).range(seriesOf(chart), range, call),
    );
  }

  /** At least so many of the latest bars, or all that there are. */
  latest(job: number, chart: FetchRequest, count: number, progress?: Progress): Promise<Fetched> {
    return this.#fetch(job, progress, async (call) =>
      barsBefore(await this.#archiveOf(chart), seriesOf(chart), Infinity, count, call),
    );
  }

  /** The history of some higher timeframes, from before the bar that is stamped `first`. */
  higher(
    job: number,
    chart: FetchRequest,
    first: number,
    counts: HigherCounts,
  ): Promise<Earlier<Blob>> {
    return this.#run(job, async (signal) =>
      packEarlier(
        await earlierThan(await this.#archiveOf(chart), seriesOf(chart), first, counts, { signal }),
      ),
    );
  }

  /** Offline, it gives earlier bars from the cache, if that has any. */
  before(
    job: number,
    chart: FetchRequest,
    end: number,
    count: number,
    progress?: Progress,
  ): Promise<Fetched> {
    if ('connection' in chart)
      return this.#fetch(job, progress, async (call) =>
        (await this.#archiveOf(chart)).before(seriesOf(chart), end, count, call),
      );
    const history = this.#markets.history(chart.exchange);
    return this.#fetch(job, progress, (call) =>
      history.before(chart, end, count, call).catch(async (error: unknown) => {
        const cached =
          error instanceof FeedError ? await history.cached(chart, count, end) : undefined;
        if (cached?.time.length) return cached;
        throw error;
      }),
    );
  }

  /** Gives the latest bars. From then until the job is ended, `next` gives their changes. */
  follow(
    job: number,
    chart: FetchRequest & Ticker,
    count: number,
    progress?: Progress,
  ): Promise<Fetched> {
    const live = this.#markets.follow(chart.exchange, chart);
    this.#followed.set(job, live);
    return this.#fetch(job, progress, (call) => live.open(count, call));
  }

  async next(job: number): Promise<Update | undefined> {
    return this.#followed.get(job)?.next();
  }

  end(job: number): void {
    this.#jobs.get(job)?.abort();
    this.#followed.get(job)?.close();
    this.#followed.delete(job);
  }

  wake(): void {
    this.#markets.streams.wake();
  }

  async #archiveOf(chart: FetchRequest): Promise<Archive> {
    return 'connection' in chart
      ? this.#table(chart.connection)
      : this.#markets.history(chart.exchange);
  }

  async #table(connection: Connection): Promise<Warehouse> {
    const key = JSON.stringify(connection);
    const { Warehouse } = await import('../warehouse/warehouse.ts');
    if (!this.#tables.has(key)) this.#tables.set(key, new Warehouse(connection, this.#markets));
    return this.#tables.get(key)!;
  }

  #fetch(
    job: number,
    progress: Progress | undefined,
    work: (call: Call) => Promise<Bars>,
  ): Promise<Fetched> {
    return this.#run(job, async (signal) => {
      const notes = new Set<string>();
      const holes: Range[] = [];
      const bars = await work({
        signal,
        progress,
        onNote: (note) => notes.add(note),
        onHole: (hole) => holes.push(hole),
      });
      return {
        bars: packBars(bars),
        count: bars.time.length,
        first: bars.time.at(0),
        notes: [...notes],
        holes,
      };
    });
  }

  #run<Result>(job: number, work: (signal: AbortSignal) => Promise<Result>): Promise<Result> {
    const cancel = new AbortController();
    this.#jobs.set(job, cancel);
    return work(cancel.signal).finally(() => this.#jobs.delete(job));
  }
}
