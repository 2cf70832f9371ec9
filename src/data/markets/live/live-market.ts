import { type Bar, barAt, type Bars } from '../../../core/bars/bars.ts';
import { type Periods, UTC_CALENDAR } from '../../../core/bars/calendar.ts';
import { DAY, parseInterval } from '../../../core/bars/interval.ts';
import { messageOf } from '../../../core/errors.ts';
import { FeedError, type StreamEvent } from '../feed.ts';
import type { Call, History, SymbolInterval } from '../history.ts';
import { sleep } from '../waiting.ts';
import type { Streams } from './streams.ts';
import { Tape } from './tape.ts';

export type Status = 'connecting' | 'live' | 'reconnecting' | 'offline';

export interface Update {
  /** The bars that have changed, oldest first. */
  readonly bars: Bar[];
  readonly status: Status;
  /** What last went wrong, while it is not live. */
  readonly problem: string | undefined;
  /** So much was missed that the market is better opened afresh. It is said once, and later bars still come. */
  readonly isStale: boolean;
}

/** All in milliseconds. */
const WAITS = {
  /** For the stream, before history is fetched without it. */
  subscription: 1500,
  /** For trades that a snapshot has, but that are still on their way. */
  inFlight: 250,
  /** For a missing trade to come after all, and between attempts. */
  soon: 1000,
  longestRetry: 30_000,
  /** Between checks of a stream that seems well. */
  routine: 60_000,
  afterClose: 5000,
};
const FAILURES_UNTIL_OFFLINE = 3;
const MAX_GUESSES = 3;
const MAX_MISSED_BARS = 20_000;

/** One market's latest history, and from then on every change to it. */
export class LiveMarket {
  readonly #history: History;
  readonly #series: SymbolInterval;
  readonly #native: string;
  readonly #periods: Periods;
  readonly #pace: number;
  readonly #tape: Tape;
  readonly #lifetime = new AbortController();
  readonly #changed = new Set<number>();
  /** The start of the earliest bar that the tape answers for. Absent until history has come. */
  #horizon: number | undefined;
  /** The time up to which history has been fetched. */
  #fetchedTo = Date.now();
  #newest = -Infinity;
  #isSubscribed = false;
  /** Counts the breaks, so that a snapshot from before one proves nothing after it. */
  #breaks = 0;
  #failures = 0;
  #guesses = 0;
  #state: Omit<Update, 'bars'> = { status: 'connecting', problem: undefined, isStale: false };
  #told: object | undefined;
  #nextSync: { readonly at: number; readonly timer: ReturnType<typeof setTimeout> } | undefined;
  #syncing: Promise<void> = Promise.resolve();
  #wake: () => void = () => {};

  constructor(history: History, series: SymbolInterval, streams: Streams, pace: number = 1) {
    this.#history = history;
    this.#series = series;
    this.#native = history.nativeOf(series);
    this.#periods = UTC_CALENDAR.periodsOf(series.interval);
    this.#pace = pace;
    this.#tape = new Tape(UTC_CALENDAR.periodsOf(this.#native), (time) => this.#note(time));
    const channel = history.feed.channel(series.symbol, this.#native);
    this.#lifetime.signal.addEventListener(
      'abort',
      streams.listen(channel, (event) => this.#hear(event)),
    );
  }

  /** The latest bars: from the exchange or, if that cannot be reached, from the cache. */
  async open(count: number, call: Call): Promise<Bars> {
    const deadline = performance.now() + WAITS.subscription * this.#pace;
    while (!this.#isSubscribed && this.#failures === 0 && performance.now() < deadline)
      await sleep(5, call.signal);
    const bars = await this.#history
      .before(this.#series, Infinity, count, call)
      .catch(async (error: unknown) => {
        const isDown = error instanceof FeedError && error.name !== 'NotFound';
        const cached = isDown ? await this.#history.cached(this.#series, count) : undefined;
        if (!cached || cached.time.length === 0) throw error;
        this.#failures = FAILURES_UNTIL_OFFLINE;
        this.#fail(error);
        this.#fetchedTo = cached.time.at(-1)!;
        return cached;
      });
    this.#startAfter(bars);
    return bars;
  }

  /** Waits for news, and gives all that has changed since the last call. Ends when it is closed. */
  async next(): Promise<Update | undefined> {
    const { signal } = this.#lifetime;
    const isReady = (): boolean => this.#state.status === 'live' && this.#changed.size > 0;
    while (!signal.aborted && this.#told === this.#state && !isReady())
      await new Promise<void>((resolve) => (this.#wake = resolve));
    if (signal.aborted) return undefined;
    // Until history has filled in what the stream missed, a bar could be only a part of itself.
    const times = isReady() ? [...this.#changed].toSorted((a, b) => a - b) : [];
    if (times.length > 0) this.#changed.clear();
    const state = this.#state;
    this.#told = this.#state = { ...state, isStale: false };
    return {
      ...state,
      bars: times.flatMap((time) => this.#tape.barOf(time, this.#periods(time).end) ?? []),
    };
  }

  close(): void {
    this.#lifetime.abort();
    clearTimeout(this.#nextSync?.timer);
    this.#wake();
  }

  /** Has the tape take over from the latest bars of history. */
  #startAfter({ time }: Bars): void {
    const now = this.#periods(Date.now()).start;
    this.#horizon = Math.max(
      time.at(0) ?? now,
      this.#unsettledAt(time.at(-1) ?? now),
      // A market may have been still for months, but not even a wrong clock is a day out.
      this.#periods(this.#fetchedTo - DAY).start,
    );
    this.#syncIn(0);
  }

  #hear(event: StreamEvent): void {
    if (event.kind === 'subscribed') {
      this.#isSubscribed = true;
      return this.#syncIn(0);
    }
    if (event.kind === 'closed') {
      this.#isSubscribed = false;
      this.#breaks++;
      this.#tape.interrupt();
      return this.#fail(undefined);
    }
    if (event.kind === 'last-trade') this.#tape.announce(event.id);
    if (event.kind === 'bar' && this.#admits(event.bar.time)) this.#tape.addBar(event.bar);
    if (event.kind === 'trade' && this.#admits(event.trade.time)) this.#tape.addTrade(event.trade);
    if (event.kind === 'garbled' || this.#tape.hasGap) this.#syncIn(WAITS.soon);
  }

  /** The tape has only a part of any bar before the horizon, and a wild time would stretch the chart. */
  #admits(time: number): boolean {
    return time >= (this.#horizon ?? 0) && time < Date.now() + DAY;
  }

  #note(time: number): void {
    const { start } = this.#periods(time);
    this.#changed.add(start);
    // The bar before a new one is checked against history, which also puts it in the cache.
    if (time > this.#newest && this.#newest > -Infinity) this.#syncIn(WAITS.afterClose);
    this.#newest = Math.max(this.#newest, time);
    this.#wake();
  }

  #syncIn(milliseconds: number): void {
    const at = performance.now() + milliseconds * this.#pace;
    if (
      this.#horizon === undefined ||
      this.#lifetime.signal.aborted ||
      at >= (this.#nextSync?.at ?? Infinity)
    )
      return;
    clearTimeout(this.#nextSync?.timer);
    const timer = setTimeout(() => {
      this.#syncing = this.#syncing.then(() => this.#sync());
    }, milliseconds * this.#pace);
    this.#nextSync = { at, timer };
  }

  /** Fetches the bars since the horizon, and so whatever the stream missed. */
  async #sync(): Promise<void> {
    this.#nextSync = undefined;
    const { signal } = this.#lifetime;
    const askedAt = Date.now();
    const isStale = this.#isTooLong(askedAt - this.#fetchedTo);
    if (isStale && !this.#isSubscribed) return;
    const [breaks, wasSubscribed] = [this.#breaks, this.#isSubscribed];
    try {
      if (isStale) {
        // Opening afresh helps only once history answers again.
        const latest = await this.#history.before(this.#series, Infinity, 2, { signal });
        this.#fetchedTo = askedAt;
        this.#startAfter(latest);
        return this.#set({ isStale });
      }
      this.#tape.expectSnapshot();
      const bars = await this.#history.native(
        this.#series.symbol,
        this.#native,
        [this.#horizon!, Infinity],
        { signal },
      );
      if (this.#tape.hasTrades) await sleep(WAITS.inFlight * this.#pace, signal);
      if (breaks !== this.#breaks) return this.#tape.dropSnapshot();
      const isGuess = this.#tape.applySnapshot(
        Array.from(bars.time, (_, index) => barAt(bars, index)),
      );
      this.#fetchedTo = askedAt;
      this.#guesses = isGuess ? this.#guesses + 1 : 0;
      this.#syncIn(isGuess && this.#guesses <= MAX_GUESSES ? WAITS.soon : WAITS.routine);
      if (!wasSubscribed) return;
      this.#failures = 0;
      this.#set({ status: 'live', problem: undefined });
      this.#advance(bars.time.at(-1) ?? 0);
    } catch (error) {
      this.#tape.dropSnapshot();
      if (signal.aborted) return;
      this.#fail(error);
      this.#syncIn(Math.min(WAITS.longestRetry, WAITS.soon * 2 ** this.#failures));
    }
  }

  /** Whether so long a time is more than is worth catching up on, or than the exchange serves. */
  #isTooLong(missed: number): boolean {
    const { depth = Infinity } = this.#history.feed;
    return (
      missed > MAX_MISSED_BARS * parseInterval(this.#series.interval).milliseconds ||
      missed > (depth - 2) * parseInterval(this.#native).milliseconds
    );
  }

  /** The start of the earliest bar that may still change, if the latest starts at this time. */
  #unsettledAt(latest: number): number {
    return this.#periods(latest - 1 - this.#history.feed.settling).start;
  }

  /** Moves the horizon towards a snapshot's latest bar, keeping all that may still change or has yet to be told. */
  #advance(latest: number): void {
    const unsettled = this.#unsettledAt(latest);
    const horizon = [...this.#changed].reduce((least, time) => Math.min(least, time), unsettled);
    this.#horizon = Math.max(this.#horizon!, horizon);
    this.#tape.forgetBefore(this.#horizon);
  }

  #fail(error: unknown): void {
    const isOffline =
      ++this.#failures >= FAILURES_UNTIL_OFFLINE || !(globalThis.navigator?.onLine ?? true);
    const problem = error === undefined ? this.#state.problem : messageOf(error);
    this.#set({ status: isOffline ? 'offline' : 'reconnecting', problem });
  }

  #set(change: Partial<Omit<Update, 'bars'>>): void {
    this.#state = { ...this.#state, ...change };
    this.#wake();
  }
}
