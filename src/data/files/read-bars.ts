/* The readers as the library offers them. */
import type { Bars } from '../../core/bars/bars.ts';
import { carryingFacts } from '../../core/bars/carried-facts.ts';
import { Ambiguity, checkFileSize } from './faults.ts';
import type { NamedBars } from './join.ts';
import type { ReadOptions } from './options.ts';
import { readFiles } from './read-files.ts';
import { quote } from './table.ts';

/** One symbol of a file. */
export interface SymbolBars {
  /** They carry their zone and session to `evaluate`. */
  readonly bars: Bars;
  /** The file's other numeric columns, by heading. */
  readonly extras: Record<string, Float64Array>;
}

export interface Reading extends SymbolBars {
  /** Sentences on whatever had to be done to get the bars. */
  readonly notes: string[];
}

const SYMBOLS_NAMED = 10;

/** Reads a price file of any supported kind. It never guesses: what it cannot be sure of is refused. */
export async function readBars(
  bytes: Uint8Array,
  { symbol, ...options }: ReadOptions & { readonly symbol?: string } = {},
): Promise<Reading> {
  const { series, notes } = await read(bytes, options);
  return { ...exposed(pickNamed(series, symbol, 'the option "symbol"')), notes };
}

/** Reads every symbol of a file, by name. */
export async function readSymbols(
  bytes: Uint8Array,
  options: ReadOptions = {},
): Promise<{ symbols: Record<string, SymbolBars>; notes: string[] }> {
  const { series, notes } = await read(bytes, options);
  return { symbols: Object.fromEntries(series.map((one) => [one.name, exposed(one)])), notes };
}

/** The series of that name, or the only one. `how` says how to name one. */
export function pickNamed(
  all: readonly NamedBars[],
  name: string | undefined,
  how: string,
): NamedBars {
  const found = all.find((one) =>
    name === undefined ? all.length === 1 : one.name === name || one.symbol === name,
  );
  if (found) return found;
  const names = all.slice(0, SYMBOLS_NAMED).map((one) => quote(one.name || one.symbol));
  const list = names.join(', ') + (all.length > SYMBOLS_NAMED ? ', …' : '');
  throw new Error(
    name === undefined
      ? `There are ${all.length} symbols here: ${list}. Choose one with ${how}.`
      : `There is no symbol ${quote(name)} among ${list}.`,
  );
}

async function read(bytes: Uint8Array, options: ReadOptions): ReturnType<typeof readFiles> {
  if (!ArrayBuffer.isView(bytes)) throw new TypeError("Give a file's bytes as a Uint8Array.");
  checkFileSize(bytes.byteLength);
  const blob = new Blob([bytes as Uint8Array<ArrayBuffer>]);
  return readFiles([{ name: '', blob }], options).catch((error: unknown) => {
    if (error instanceof Ambiguity) error.message += ` Say which with the option "${error.topic}".`;
    throw error;
  });
}

function exposed(series: NamedBars): SymbolBars {
  const { extras } = series;
  return {
    bars: carryingFacts(series),
    extras: Object.fromEntries(extras.map(({ name, values }) => [name, values])),
  };
}
