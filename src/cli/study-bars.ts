import type { BarStore } from '../core/bars/bar-store.ts';
import { DAY } from '../core/bars/interval.ts';
import { needsOf } from '../core/engine/lookback.ts';
import { drawnSeries, type Study } from '../core/engine/study.ts';
import type { Assignment } from './parameters.ts';
import { type Fetched, intervalOf } from './remote.ts';
import {
  chosen,
  readFiner,
  readSources,
  readSymbols,
  type SourceOptions,
  storeOf,
} from './source.ts';
import type { Terminal } from './terminal.ts';

/** Reads a source with the history that a study needs, and puts the other symbols that it reads in `symbols`. */
export async function readBarsFor(
  study: Study,
  source: string,
  options: SourceOptions & { readonly symbol?: readonly Assignment[] },
  symbols: Map<string, BarStore>,
  terminal: Terminal,
): Promise<{ series: Fetched; store: BarStore }> {
  const formulas = drawnSeries(study).map(({ formula }) => formula);
  const warmUp = needsOf(formulas, intervalOf(options).milliseconds);
  const all = await readSources([source], { ...options, warmUp }, terminal);
  const series = chosen(all, options);
  for (const one of all) symbols.set(one.name, storeOf(one));
  for (const [name, other] of await readSymbols(options, warmUp, terminal))
    symbols.set(name, other);
  const store = storeOf(series);
  const wanted = needsOf(formulas, store.interval || DAY).symbols;
  for (const name of Object.keys(wanted).filter((each) => !symbols.has(each))) {
    const finer = await readFiner(name, source, options, terminal);
    if (finer) symbols.set(name, finer);
  }
  return { series, store };
}
