/* The scanner over stored symbols, and its engine alone over one long series. */
import { pack } from '../../src/core/bars/packed.ts';
import { syntheticBars } from '../../src/core/bars/synthetic.ts';
import { keepImport } from '../../src/client/sources/imported.ts';
import { Scanner } from '../../src/analysis/scanner.ts';
import { scan } from '../../src/ui/research/scan.ts';
import { useSetup } from '../../src/ui/research/setup.ts';
import { worldOf } from '../../src/languages/typescript/world.ts';

const COLUMNS = ['rsi(14)', 'macd().hist', 'bbands(20).upper', 'adx(14)', 'stoch()'];

declare global {
  var storeSymbols: (symbols: number, bars: number) => Promise<unknown>;
  var scanStored: () => Promise<number>;
  var scanOne: (bars: number) => number;
}

globalThis.storeSymbols = (symbols, bars): Promise<unknown> => {
  const imported = Array.from({ length: symbols }, (_, n) => ({
    file: { id: `S${n}`, name: `S${n}`, count: bars, openedAt: n },
    packed: pack({ bars: syntheticBars(bars, n), extras: [] }),
  }));
  return keepImport(imported, { files: [], options: {} }, []);
};

globalThis.scanStored = async (): Promise<number> => {
  const setup = { ...useSetup.getState(), universe: 'imported', columns: COLUMNS };
  const { milliseconds, failures } = await scan(setup, new AbortController().signal, () => {});
  if (failures.length > 0) throw new Error(failures[0].problem);
  return milliseconds;
};

globalThis.scanOne = (count): number => {
  const bars = syntheticBars(count, 1);
  const start = performance.now();
  new Scanner(COLUMNS, [], worldOf([], new Map())).scan({ bars, extras: [] });
  return performance.now() - start;
};

export { contender } from './session.ts';
