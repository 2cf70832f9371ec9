/* What a research script may ask for. The script is not trusted, so the budget is kept on this side. */
import * as z from 'zod';
import { parseInterval } from '../core/bars/interval.ts';
import { barsBetween, countOf, countUpTo, type Packed, timesOf } from '../core/bars/packed.ts';
import type { Range } from './markets/cache/ranges.ts';
import type { Figures } from './markets/feed.ts';
import { type Exchange, EXCHANGE_IDS, formatTicker } from './markets/ticker.ts';
import { parseTime } from './parse-time.ts';

export const DEFAULT_BUDGET = 2_000_000;

/** Each throws if the user has not chosen that source. */
export interface Sources {
  /** A remote source is fetched by range. One that is at hand gives all that it has. */
  find(symbol: string): Promise<{
    readonly isRemote: boolean;
    load(interval: string | undefined, range: Range): Promise<Packed>;
  }>;
  figures(exchange: Exchange): Promise<Figures[]>;
}

const USUAL_BARS = 1000;
const COARSER = ['1m', '5m', '15m', '1h', '4h', '1d', '1w', '1M'];

const time = z.union([z.number(), z.string().max(100)]).optional();
const requestSchema = z.tuple([
  z.string().max(200),
  z.strictObject({ interval: z.string().max(20).optional(), from: time, to: time }),
]);

const spelled = (count: number): string => Math.ceil(count).toLocaleString('en-US');
const timeOf = (value: string | number | undefined): number | undefined =>
  typeof value === 'string' ? parseTime(value) : value;

export class ResearchHost {
  readonly #sources: Sources;
  readonly #budget: number;
  #spent = 0;

  constructor(sources: Sources, budget: number) {
    this.#sources = sources;
    this.#budget = budget;
  }

  async bars(...request: unknown[]): Promise<Packed> {
    const checked = requestSchema.safeParse(request).data;
    if (!checked)
      throw new TypeError(
        "bars() takes a symbol and { interval, from, to }, as in bars('ETH', { interval: '1h' }).",
      );
    const [symbol, wanted] = checked;
    const source = await this.#sources.find(symbol);
    const to = timeOf(wanted.to) ?? Infinity;
    if (!source.isRemote) {
      const all = await source.load(wanted.interval, [-Infinity, Infinity]);
      const [first, end] = await Promise.all(
        [timeOf(wanted.from) ?? -Infinity, to].map((bound) => countUpTo(all, bound - 1)),
      );
      const times = await timesOf(all, first, end);
      const left = this.#budget - this.#spent;
      this.#spend(symbol, times.length, times.at(-1)! - times[0], times.at(-Math.max(1, left)));
      return { ...barsBetween(all, first, Math.max(first, end)), extras: [] };
    }

    const { text, milliseconds: step } = parseInterval(wanted.interval ?? '1d');
    const end = Math.min(to, Date.now());
    const from = timeOf(wanted.from) ?? end - USUAL_BARS * step;
    const estimate = Math.max(0, Math.ceil((end - from) / step));
    this.#spend(symbol, estimate, end - from, end - (this.#budget - this.#spent - 1) * step);
    let count = 0;
    try {
      const packed = await source.load(text, [from, to]);
      count = countOf(packed);
      return packed;
    } finally {
      this.#spent += count - estimate;
    }
  }

  async markets(name: unknown): Promise<(Omit<Figures, 'symbol'> & { ticker: string })[]> {
    const exchange = EXCHANGE_IDS.find((id) => id === String(name).toUpperCase());
    if (!exchange) throw new RangeError(`markets() takes one of ${EXCHANGE_IDS.join(', ')}.`);
    return (await this.#sources.figures(exchange)).map(({ symbol, ...day }) => ({
      ticker: formatTicker({ exchange, symbol }),
      ...day,
    }));
  }

  /** `fittingStart` is the time from which on the bars would fit. */
  #spend(symbol: string, count: number, span: number, fittingStart: number | undefined): void {
    const left = this.#budget - this.#spent;
    if (count <= left) return void (this.#spent += count);
    const interval = COARSER.find((text) => span / parseInterval(text).milliseconds + 1 <= left);
    const start =
      left > 1 &&
      fittingStart !== undefined &&
      `start from ${new Date(fittingStart).toISOString()}`;
    const remedies = [interval && `use the interval ${interval}`, start, 'raise the budget'].filter(
      Boolean,
    );
    throw new RangeError(
      `${symbol} would take ${spelled(count)} bars, but only ${spelled(left)} of this run's budget of ${spelled(this.#budget)} are left. To fit, ${remedies.join(', or ')}.`,
    );
  }
}
