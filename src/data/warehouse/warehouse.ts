import { type Bars, checkBarCount } from '../../bars/bars.ts';
import { DAY, formatInterval, inferInterval, parseInterval } from '../../bars/interval.ts';
import { periodsOf } from '../../bars/periods.ts';
import { canResample, mergeRows } from '../../bars/resample.ts';
import { UTC } from '../../bars/zone.ts';
import { messageOf } from '../../errors.ts';
import { merged } from '../markets/cache/cached-series.ts';
import type { Range } from '../markets/cache/ranges.ts';
import { type Archive, type Call, roundUp, type Series } from '../markets/history.ts';
import type { Markets } from '../markets/markets.ts';
import { EXCHANGES, guessTickers, parseTicker } from '../markets/ticker.ts';
import { Shared } from '../markets/waiting.ts';
import type { Connection } from './connection.ts';
import { inBatches, Manifests } from './manifests.ts';
import { Mapping, type Value } from './mapping.ts';
import { type Column, loadMetadata } from './metadata.ts';
import type { Wanted } from './prune.ts';
import { type Batch, batchesOf } from './rows.ts';
import { Storage } from './storage.ts';

/** After this long the metadata is fetched again, to see new snapshots. */
const FRESH_MILLISECONDS = 60_000;
/** More gaps than this are fetched as one range. */
const MAX_GAPS = 20;
const ANY: readonly [number, number] = [-Infinity, Infinity];

/** The table as it was at some moment. */
interface Snapshot {
  readonly at: number;
  readonly mapping: Mapping;
  readonly manifests: Manifests;
}

/** One Iceberg table of bars. */
export class Warehouse implements Archive {
  readonly #connection: Connection;
  readonly #markets: Markets;
  readonly #storage: Storage;
  readonly #opening = new Shared<Snapshot>();
  #snapshot: Snapshot | undefined;

  /** `markets` fills its gaps, if the connection asks for that. */
  constructor(connection: Connection, markets: Markets) {
    this.#connection = connection;
    this.#markets = markets;
    this.#storage = new Storage(connection);
  }

  async columns(signal: AbortSignal): Promise<readonly Column[]> {
    return (await loadMetadata(this.#connection, this.#storage, signal)).columns;
  }

  /** The symbols that its manifests name. A file with several names only its first and its last. */
  async symbols(signal: AbortSignal): Promise<{ symbols: string[]; isComplete: boolean }> {
    const files = await (await this.#open(signal)).manifests.files(undefined, signal);
    const ends = files.map(({ bounds }) => bounds.symbol ?? [undefined, undefined]);
    // Writers cut longer bounds short.
    const isWhole = (end: Value | undefined, both: readonly unknown[]): boolean =>
      end !== undefined && (both[0] === both[1] || String(end).length < 16);
    const symbols = new Set(
      ends.flatMap((both) => both.filter((end) => isWhole(end, both)).map(String)),
    );
    return {
      symbols: [...symbols].toSorted(),
      isComplete: ends.every(([first, last]) => first !== undefined && first === last),
    };
  }

  async range(series: Series, [from, to]: Range, call: Call): Promise<Bars> {
    const periods = periodsOf(series.interval, series.zone);
    const whole: Range = [roundUp(from, periods), roundUp(to, periods)];
    const { bars, step } = await this.#own(series, whole, call);
    const filled = merged([...(await this.#fillers(series, bars, step, whole, call)), bars], whole);
    return mergeRows({ bars: filled, extras: [] }, periods).bars;
  }

  async before(series: Series, end: number, count: number, call: Call): Promise<Bars> {
    const wanted = { symbol: series.symbol, time: [-Infinity, end - 1], period: ANY } as const;
    const files = await (await this.#open(call.signal)).manifests.files(wanted, call.signal);
    const times = files.map(({ bounds }) => (bounds.time ?? [0, Date.now()]) as [number, number]);
    const first = times.reduce((least, [start]) => Math.min(least, start), Infinity);
    const last = this.#connection.fill
      ? Date.now()
      : times.reduce((most, [, stop]) => Math.max(most, stop), 0);
    // A file's bounds may be those of other symbols in it.
    for (let span = count * parseInterval(series.interval).milliseconds; ; span *= 8) {
      const from = Math.min(end, last + 1) - span;
      const bars = await this.range(series, [from, end], call);
      if (bars.time.length > 0 || from <= first) return bars;
    }
  }

  async #open(signal: AbortSignal): Promise<Snapshot> {
    if (this.#snapshot && performance.now() - this.#snapshot.at < FRESH_MILLISECONDS)
      return this.#snapshot;
    return this.#opening.run('', signal, async (shared) => {
      const metadata = await loadMetadata(this.#connection, this.#storage, shared);
      const mapping = new Mapping(metadata.columns, this.#connection);
      const manifests = new Manifests(metadata, mapping, this.#storage);
      return (this.#snapshot = { at: performance.now(), mapping, manifests });
    });
  }

  /** The table's rows of the very interval, or else of the longest period that goes into it. */
  async #own(
    { symbol, interval, zone = UTC }: Series,
    [from, to]: Range,
    call: Call,
  ): Promise<{ bars: Bars; step: number }> {
    const { months, milliseconds } = parseInterval(interval);
    const size = months > 0 ? DAY : milliseconds;
    const fits = (period: number): boolean =>
      [size, zone.offsetAt(Date.UTC(2024, 0)), zone.offsetAt(Date.UTC(2024, 6))].every(
        (length) => length % (1000 * period) === 0,
      );
    const { mapping, manifests } = await this.#open(call.signal);
    const time = [from, to - 1] as const;
    const exact =
      mapping.columns.has('period') && fits(size / 1000)
        ? await this.#read({ symbol, time, period: [size / 1000, size / 1000] }, call)
        : [];
    const batches =
      exact.length > 0 ? exact : await this.#read({ symbol, time, period: [0, size / 1000] }, call);

    const period = Math.max(0, ...new Set(batches.map((batch) => batch.period).filter(fits)));
    const bars = merged(
      batches.flatMap((batch) => (batch.period === period ? batch.bars : [])),
      [from, to],
    );
    const step = 1000 * period || (bars.time.length > 1 ? inferInterval(bars.time) : size);
    const others =
      bars.time.length > 0 ? [] : await manifests.files({ symbol, time, period: ANY }, call.signal);
    const coarser = others
      .map(({ bounds }) => 1000 * Number(bounds.period?.[0]))
      .find((length) => length > size);
    if (
      (coarser && !this.#connection.fill) ||
      (bars.time.length > 10 && !canResample(step, interval))
    )
      throw new RangeError(
        `The table has no bars of ${symbol} that make bars of ${interval}. Try ${formatInterval(coarser ?? step)}.`,
      );
    return { bars, step };
  }

  async #read(wanted: Wanted, { signal, progress }: Call): Promise<Batch[]> {
    const { mapping, manifests } = await this.#open(signal);
    const files = await manifests.files(wanted, signal);
    const setting = { mapping, storage: this.#storage, scale: this.#connection.scale ?? 1 };
    let [done, rows] = [0, 0];
    const batches = await inBatches(files, async (file) => {
      const own: Batch[] = [];
      for await (const batch of batchesOf(file, wanted, setting, signal)) {
        checkBarCount((rows += batch.bars.time.length));
        own.push(batch);
      }
      progress?.(++done / files.length);
      return own;
    });
    return batches.flat();
  }

  /** An exchange's bars for the gaps. If it fails, the table's own are still given. */
  async #fillers(
    { symbol, zone }: Series,
    { time }: Bars,
    step: number,
    [from, to]: Range,
    call: Call,
  ): Promise<Bars[]> {
    const { fill } = this.#connection;
    const start = Number.isFinite(from) ? from : time.at(0);
    if (!fill || start === undefined) return [];
    const gaps: Range[] = [];
    for (let bar = 0; bar <= time.length; bar++) {
      const gap: Range = [bar === 0 ? start : time[bar - 1] + step, time[bar] ?? to];
      if (gap[0] < Math.min(gap[1], Date.now())) gaps.push(gap);
    }
    const fetched: Bars[] = [];
    try {
      const market =
        parseTicker(symbol) ??
        parseTicker(`${symbol}.${fill}`) ??
        guessTickers(`${fill}:${symbol}`).at(0);
      if (!market) throw new Error(`${symbol} is not the name of a market.`);
      const series = { symbol: market.symbol, interval: formatInterval(step), zone };
      for (const gap of gaps.length > MAX_GAPS ? [[gaps[0][0], gaps.at(-1)![1]] as const] : gaps)
        fetched.push(await this.#markets.history(fill).range(series, gap, call));
      if (fetched.some((bars) => bars.time.length > 0))
        call.onNote?.(`Gaps in the table were filled from ${EXCHANGES[fill]}.`);
    } catch (error) {
      call.signal.throwIfAborted();
      call.onNote?.(`Gaps in the table could not be filled. ${messageOf(error)}`);
    }
    return fetched;
  }
}
