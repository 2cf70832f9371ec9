/* The commands `backtest` and `sweep`. */
import { judge } from '../analysis/strategy/judge.ts';
import { closedTradeOf, rowOfTrade, TRADE_COLUMNS } from '../analysis/strategy/report.ts';
import { nameOfStrategy, type Strategy, studyOfStrategy } from '../analysis/strategy/strategy.ts';
import { checkCellCount, countCells, runCell, type Trial } from '../analysis/strategy/sweep.ts';
import { BarStore } from '../core/bars/bar-store.ts';
import { mapColumns } from '../core/bars/dataset.ts';
import type { Ledger } from '../core/broker/broker.ts';
import { isDefinition } from '../core/engine/definition/indicator.ts';
import { cautionsAt } from '../core/engine/definition/layout.ts';
import type { Parameters } from '../core/engine/definition/parameters.ts';
import { tradeStudy } from '../core/engine/evaluate.ts';
import { Graph } from '../core/engine/graph/graph.ts';
import type { Study } from '../core/engine/study.ts';
import { csvTable } from '../data/files/write-csv.ts';
import { worldOf } from '../languages/typescript/world.ts';
import { type Assignment, parseParameters } from './parameters.ts';
import { inScript, loadScript, loadScripts, placed, withTimeLimit } from './scripts.ts';
import { rowsInRange, type SourceOptions } from './source.ts';
import { readBarsFor } from './study-bars.ts';
import type { Format } from './table.ts';
import type { Terminal } from './terminal.ts';

/** It has a `script`, or else both `enter` and `exit`. */
export interface StrategyOptions extends SourceOptions {
  readonly script?: string;
  readonly enter?: string;
  readonly exit?: string;
  readonly param?: readonly Assignment[];
  readonly vary?: readonly Assignment[];
  readonly symbol?: readonly Assignment[];
  readonly using?: readonly string[];
  readonly timeLimit?: number;
  readonly format: Format;
}

interface Prepared {
  readonly store: BarStore;
  readonly ranges: Record<string, unknown[]>;
  readonly trade: (values: Parameters) => Ledger;
}

const MEASURE_COLUMNS: Readonly<Record<string, keyof Omit<Trial, 'stretches'>>> = {
  profit: 'profit',
  trades: 'trades',
  gain: 'gain',
  drawdown: 'drawdown',
  sharpe: 'sharpe',
  win_rate: 'winRate',
  profit_factor: 'profitFactor',
  tested_gain: 'testedGain',
  held_out_gain: 'heldOutGain',
};

export async function backtestSource(
  source: string,
  options: StrategyOptions,
  terminal: Terminal,
): Promise<void> {
  const { closed, open, refused } = (await prepare(source, options, terminal)).trade({});
  const rows = closed.map(closedTradeOf).map(rowOfTrade);
  print(terminal, options.format, TRADE_COLUMNS, rows);
  const notes = [
    refused > 0 && `There was too little equity for ${refused} of its orders.`,
    open.length > 0 && 'A position is still open at the end, and is not listed.',
    closed.length + open.length + refused === 0 &&
      (options.script
        ? 'None of its orders was filled.'
        : 'There is no trade: the entry never holds, or only where the exit holds too, which outweighs it.'),
  ];
  for (const note of notes) if (note) terminal.stderr.write(`note: ${note}\n`);
}

export async function sweepSource(
  source: string,
  options: StrategyOptions,
  terminal: Terminal,
): Promise<void> {
  const { store, ranges, trade } = await prepare(source, options, terminal);
  const cells = Array.from({ length: countCells(ranges) }, (_, cell) =>
    runCell(ranges, cell, store, trade),
  );
  if (cells.every(({ problem }) => problem !== undefined)) throw new Error(cells[0].problem);
  const names = options.vary!.map(([name]) => name);
  const rows = cells.map(({ values, result, problem = '' }) => [
    ...Object.values(values).map((value) => (typeof value === 'number' ? value : String(value))),
    ...Object.values(MEASURE_COLUMNS).map((measure) => result?.[measure] ?? NaN),
    problem,
  ]);
  print(terminal, options.format, [...names, ...Object.keys(MEASURE_COLUMNS), 'problem'], rows);
  const { verdict, choice, walkForwardGain } = judge(cells, ranges, store);
  const percent = (share: number): string => `${(100 * share).toFixed(2)}%`;
  const chosen = Object.values(choice!.values).map((value, n) => `${names[n]}=${String(value)}`);
  const notes = [
    `Is it more than luck? ${verdict}`,
    `The best plateau of the first 70% of the bars is at ${chosen.join(' ')}. It gained ${percent(choice!.result!.testedGain)} there, and ${percent(choice!.result!.heldOutGain)} on the rest.`,
    `Walking forward over the last two thirds gained ${percent(walkForwardGain || 0)}.`,
  ];
  for (const note of notes) terminal.stderr.write(`note: ${note}\n`);
}

async function prepare(
  source: string,
  options: StrategyOptions,
  terminal: Terminal,
): Promise<Prepared> {
  const {
    script: path,
    enter = '',
    exit = '',
    param = [],
    vary = [],
    using = [],
    timeLimit,
  } = options;
  const scripts = await loadScripts(using, { timeLimit });
  const script = path === undefined ? undefined : await loadScript(path, using);
  const symbols = new Map<string, BarStore>();
  const world = worldOf(scripts, symbols);
  const guarded = <Result>(work: () => Result, bars?: number): Result =>
    script
      ? inScript(path!, script, work, { bars, timeLimit })
      : withTimeLimit(work, { bars, timeLimit });
  const strategy: Strategy = script ? guarded(() => script.compile()) : { enter, exit };
  const parse = (assignments: readonly Assignment[]): Parameters =>
    isDefinition(strategy)
      ? parseParameters(strategy.parameters, assignments)
      : Object.fromEntries(
          assignments.map(([name, text]) => [
            name,
            text === '' || Number.isNaN(Number(text)) ? text : Number(text),
          ]),
        );
  const ranges = Object.fromEntries(
    vary.map(([name, text]) => {
      const parsed = valuesIn(text).map((value) => Object.entries(parse([[name, value]]))[0]);
      return [parsed[0][0], parsed.map(([, value]) => value)];
    }),
  );
  if (Object.keys(ranges).length < vary.length)
    throw new RangeError('--vary names one parameter twice.');
  countCells(ranges);
  const studyAt = (values: Parameters): Study =>
    studyOfStrategy(strategy, { ...parse(param), ...values }, world, scripts);

  // Any cell that can be made says which other symbols are needed.
  const [last, first] = [-1, 0].map((end) =>
    Object.fromEntries(Object.entries(ranges).map(([name, all]) => [name, all.at(end)])),
  );
  const study = guarded(() => {
    try {
      return studyAt(last);
    } catch {
      return studyAt(first);
    }
  });
  const { series } = await readBarsFor(study, source, options, symbols, terminal);
  const [start, end] = rowsInRange(series, options);
  if (start >= end) throw new RangeError('There is no bar in that range.');
  const { bars, ...setting } = mapColumns(series, (values) => values.subarray(start, end));
  const store = new BarStore(bars, { ...setting, earlier: undefined });
  for (const { line, message } of cautionsAt(study.layout, store.interval))
    terminal.stderr.write(`note: ${placed(path ?? 'The script', { line, message })}\n`);
  const graph = new Graph(store, world.barsOf);
  const trade = (values: Parameters): Ledger =>
    guarded(() => tradeStudy(graph, studyAt(values), nameOfStrategy(strategy)), store.length);
  return { store, ranges, trade };
}

/** `FROM:TO:STEP`, with both ends, or a list with commas. */
function valuesIn(text: string): string[] {
  const parts = text.split(':').map((part) => (part.trim() === '' ? NaN : Number(part)));
  if (parts.length === 1 || text.includes(',')) return text.split(',').map((value) => value.trim());
  const [from, to, step] = parts;
  if (parts.length !== 3 || !(step > 0 && from <= to))
    throw new RangeError(
      `"${text}" is no range. Write FROM:TO:STEP, rising and with a step above 0, as in 10:50:5.`,
    );
  const length = checkCellCount(Math.floor((to - from) / step + 1e-9) + 1);
  return Array.from({ length }, (_, n) => String(Number((from + n * step).toPrecision(14))));
}

function print(
  { stdout }: Terminal,
  format: Format,
  names: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): void {
  const records = (): object[] =>
    rows.map((row) => Object.fromEntries(names.map((name, n) => [name, row[n]])));
  stdout.write(
    `${format === 'json' ? JSON.stringify(records(), null, 2) : csvTable([names, ...rows])}\n`,
  );
}
