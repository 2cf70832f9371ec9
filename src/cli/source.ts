import { existsSync } from 'node:fs';
import { BarStore } from '../core/bars/bar-store.ts';
import { firstAtOrAfter } from '../core/bars/bars.ts';
import { areDates, calendarOf } from '../core/bars/calendar.ts';
import { DAY, inferInterval } from '../core/bars/interval.ts';
import { describeSession } from '../core/bars/session-names.ts';
import { isAddress } from '../data/address.ts';
import { formatTicker, guessTickers } from '../data/markets/ticker.ts';
import type { NamedBars } from '../data/files/join.ts';
import { type ReadOptions, readOptionsIn } from '../data/files/options.ts';
import { pickNamed } from '../data/files/read-bars.ts';
import type { Needs } from '../core/engine/lookback.ts';
import { parseFinerName } from '../core/engine/world.ts';
import { readPriceFiles } from './files.ts';
import type { Assignment } from './parameters.ts';
import { type Fetched, rangeOf, readRemote, remoteOf, type RemoteOptions } from './remote.ts';
import type { Terminal } from './terminal.ts';

/** What the command line can say about a source. */
export interface SourceOptions extends ReadOptions, RemoteOptions {}

/** Every symbol of some sources. The reader's notes are printed. */
export async function readSources(
  sources: readonly string[],
  options: SourceOptions,
  terminal: Terminal,
): Promise<Fetched[]> {
  const paths: string[] = [];
  const fetched: Fetched[] = [];
  for (const source of sources) {
    const isFile = existsSync(source);
    const remote = isFile ? undefined : await remoteOf(source, options);
    const guesses = isFile || remote ? [] : guessTickers(source).map(formatTicker);
    if (guesses.length > 0)
      throw new Error(
        `There is no file ${source}, and it names no exchange. Did you mean ${guesses.join(' or ')}?`,
      );
    if (remote) fetched.push(await readRemote(remote, options, terminal));
    else paths.push(source);
  }
  if (paths.length === 0) return fetched;

  const { series, notes } = await readPriceFiles(paths, readOptionsIn(options));
  for (const note of [...notes, ...sessionAdvice(series[0], options)])
    terminal.stderr.write(`note: ${note}\n`);
  return [...series, ...fetched];
}

/** Days matter to daily bars only where they are grouped into weeks or months. */
function sessionAdvice(
  { bars, recognise }: NamedBars,
  options: SourceOptions & { readonly timeframe?: string },
): string[] {
  const found = options.session === undefined ? recognise?.() : undefined;
  if (!found) return [];
  const isWeekdays = found.session.startsWith('0000-0000');
  if (isWeekdays && inferInterval(bars.time) >= DAY && !options.timeframe) return [];
  const ownZone = calendarOf({ session: found.session }).zone.name;
  const needsZone = options.timezone === undefined && found.timezone !== ownZone;
  const flags = [
    `--session ${found.session}`,
    needsZone && `--timezone ${found.timezone}`,
    found.stamps && `--stamps ${found.stamps}`,
  ];
  const { whole } = describeSession(found);
  return [`These bars look like ${whole}. To follow that, add ${flags.filter(Boolean).join(' ')}.`];
}

/** The bars that `--symbol NAME=SOURCE` gives. What was said about the columns of one file does not hold for another. */
export async function readSymbol(
  name: string,
  source: string,
  options: SourceOptions,
  terminal: Terminal,
): Promise<Fetched> {
  const own = {
    columns: undefined,
    decimal: undefined,
    encoding: undefined,
    rows: undefined,
    adjusted: undefined,
    stamps: undefined,
    tick: undefined,
    pick: undefined,
  };
  const found = await readSources(
    [source],
    { ...options, ...own, scale: isAddress(source) ? options.scale : undefined },
    terminal,
  );
  return chosen(found, { pick: found.length > 1 ? name : undefined });
}

/** Every `--symbol`, with the history that is needed of it. */
export async function readSymbols(
  options: SourceOptions & { readonly symbol?: readonly Assignment[] },
  needs: Needs,
  terminal: Terminal,
): Promise<Map<string, BarStore>> {
  const symbols = new Map<string, BarStore>();
  for (const [name, source] of options.symbol ?? []) {
    const warmUp = { bars: needs.bars, higher: needs.symbols[name] ?? {} };
    symbols.set(name, storeOf(await readSymbol(name, source, { ...options, warmUp }, terminal)));
  }
  return symbols;
}

/** For a name such as `@5m`, the source or a `--symbol` on that interval, if it was made longer by `--interval`. */
export async function readFiner(
  name: string,
  source: string,
  options: SourceOptions & { readonly symbol?: readonly Assignment[] },
  terminal: Terminal,
): Promise<BarStore | undefined> {
  const { symbol, interval } = parseFinerName(name);
  const other = options.symbol?.find(([given]) => given === symbol)?.[1];
  if (!interval || (existsSync(other ?? source) && !options.interval)) return undefined;
  if (other !== undefined)
    return storeOf(await readSymbol(symbol, other, { ...options, interval }, terminal));
  if (symbol !== '') return undefined;
  return storeOf(chosen(await readSources([source], { ...options, interval }, terminal), options));
}

export function storeOf({ bars, ...setting }: NamedBars): BarStore {
  return new BarStore(bars, setting);
}

/** The one that `--pick` names, or the only one. */
export function chosen(all: readonly Fetched[], { pick }: SourceOptions): Fetched {
  return pickNamed(all, pick, '--pick');
}

/** The rows that `--from` and `--to` leave. */
export function rowsInRange(
  { bars: { time }, facts, warmUpBars = 0 }: Fetched,
  options: SourceOptions,
): [first: number, end: number] {
  const [start = -Infinity, end = Infinity] = rangeOf(options, facts, areDates(time));
  if (start >= end) throw new RangeError('--from must be earlier than --to.');
  const [first, after] = [start, end].map((bound) => firstAtOrAfter(time, time.length, bound));
  return [Math.max(first, warmUpBars), after];
}
