import { type Bars, checkBarCount } from '../../core/bars/bars.ts';
import { parseInterval } from '../../core/bars/interval.ts';
import { messageOf } from '../../core/errors.ts';
import { merged } from '../markets/cache/cached-series.ts';
import type { Range } from '../markets/cache/ranges.ts';
import { type Archive, barsOf, type Call, type SymbolInterval } from '../markets/history.ts';
import type { Markets } from '../markets/markets.ts';
import { EXCHANGES, guessTickers, parseTicker } from '../markets/ticker.ts';
import { Shared } from '../markets/waiting.ts';
import type { Connection } from './connection.ts';
import { inBatches, Manifests } from './manifests.ts';
import { Mapping, type Value } from './mapping.ts';
import { type Column, loadMetadata } from './metadata.ts';
import type { Wanted } from './prune.ts';
import { type Batch, batchesOf } from './rows.ts';
import { barsWithin, type Rows, stitch, type Stitched } from './stitch.ts';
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

  async range(series: SymbolInterval, range: Range, call: Call): Promise<Bars> {
    const rows = this.#rowsOf(series.symbol, await this.#open(call.signal), call);
    const own = await stitch(rows, series, range);
    if (own.problem && !this.#connection.fill) throw new RangeError(own.problem);
    const bars = merged([...own.parts, ...(await this.#fillers(series, own, call))], own.whole);
    return barsOf({ ...series, calendar: own.calendar }, bars, call);
  }

  /** The last `count` bars before a time, however many nights and weekends lie among them. */
  async before(series: SymbolInterval, end: number, count: number, call: Call): Promise<Bars> {
    const wanted = { symbol: series.symbol, time: [-Infinity, end - 1], period: ANY } as const;
    const files = await (await this.#open(call.signal)).manifests.files(wanted, call.signal);
    const times = files.map(({ bounds }) => (bounds.time ?? [0, Date.now()]) as [number, number]);
    const first = times.reduce((least, [start]) => Math.min(least, start), Infinity);
    const last = this.#connection.fill
      ? Date.now()
      : times.reduce((most, [, stop]) => Math.max(most, stop), 0);
    const { milliseconds: step } = parseInterval(series.interval);
    const most = Math.max(1, Math.ceil(count));
    const latest = Math.min(end, last + 1);
    const parts: Bars[] = [];
    for (let [span, to, found] = [most * step, end, 0]; ;) {
      const bars = await this.range(series, [latest - span, to], call);
      parts.unshift(bars);
      found += bars.time.length;
      to = latest - span;
      // The bar that has the first row may start before it.
      if (found >= most || to <= first - 2 * step) break;
      span *= Math.min(8, (1.25 * most) / found);
    }
    const bars = merged(parts, [-Infinity, end]);
    return barsWithin(bars, [bars.time.at(-most) ?? -Infinity, end]);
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

  #rowsOf(symbol: string, snapshot: Snapshot, call: Call): Rows {
    const { mapping, manifests } = snapshot;
    return {
      async periods([from, to]) {
        if (!mapping.columns.has('period')) return undefined;
        const wanted = { symbol, time: [from, to - 1], period: ANY } as const;
        return (await manifests.files(wanted, call.signal))
          .flatMap(({ bounds }) => (bounds.period ?? []).map(Number))
          .filter((period) => period > 0);
      },
      read: ([from, to], period) =>
        this.#read(snapshot, { symbol, time: [from, to - 1], period }, call),
    };
  }

  async #read(
    { mapping, manifests }: Snapshot,
    wanted: Wanted,
    { signal, progress }: Call,
  ): Promise<Batch[]> {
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
  async #fillers({ symbol }: SymbolInterval, own: Stitched, call: Call): Promise<Bars[]> {
    const { fill } = this.#connection;
    const gaps = own.gaps.filter(([from]) => from > -Infinity && from < Date.now());
    if (!fill || gaps.length === 0) return [];
    const fetched: Bars[] = [];
    try {
      const market =
        parseTicker(symbol) ??
        parseTicker(`${symbol}.${fill}`) ??
        guessTickers(`${fill}:${symbol}`).at(0);
      if (!market) throw new Error(`${symbol} is not the name of a market.`);
      const { text: interval } = parseInterval(`${own.step / 1000}s`);
      const series = { symbol: market.symbol, interval, calendar: own.calendar };
      for (const group of gaps.length > MAX_GAPS ? [gaps] : gaps.map((gap) => [gap])) {
        const span: Range = [group[0][0], group.at(-1)![1]];
        const bars = await this.#markets.history(fill).range(series, span, call);
        const time = bars.time.map((stamp) => own.calendar.startOf(stamp, own.step));
        for (const gap of group) fetched.push(barsWithin({ ...bars, time }, gap));
      }
      if (fetched.some((bars) => bars.time.length > 0))
        call.onNote?.(`Gaps in the table were filled from ${EXCHANGES[fill]}.`);
    } catch (error) {
      call.signal.throwIfAborted();
      call.onNote?.(`Gaps in the table could not be filled. ${messageOf(error)}`);
    }
    return fetched;
  }
}
