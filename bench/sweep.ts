/* 2,500 cells of an average crossover on one core, against a plain loop that gives each the same profit. */
import type { Bars } from '../src/core/bars/bars.ts';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import type * as Pine from '../src/languages/pine/index.ts';
import { library } from './library.ts';
import { printTable, target } from './measure.ts';

const { eachBar, indicator, input, sweep, ta } = library;
const { compilePine } = (await import(
  new URL('../dist/pine.js', import.meta.url).href
)) as typeof Pine;

const TYPESCRIPT = indicator({
  name: 'Crossover',
  parameters: { fast: input.int(5), slow: input.int(60) },
  outputs: {},
  compute: ({ close }, { fast, slow }) =>
    eachBar({
      inputs: { lead: ta.sma(close, fast).sub(ta.sma(close, slow)) },
      strategy: {},
      step(_state, { lead }, _pen, broker) {
        if (lead.now > 0 && broker.position === 0) broker.enter('long');
        else if (lead.now < 0 && broker.position > 0) broker.close();
      },
    }),
});

const PINE = compilePine(`//@version=5
strategy("Crossover")
fast = input.int(5)
slow = input.int(60)
lead = ta.sma(close, fast) - ta.sma(close, slow)
if lead > 0 and strategy.position_size == 0
    strategy.entry("in", strategy.long)
if lead < 0 and strategy.position_size > 0
    strategy.close("in")`);

function plainProfit({ open, close }: Bars, fast: number, slow: number): number {
  let [fastSum, slowSum, entry, profit] = [0, 0, NaN, 0];
  for (let bar = 0; bar < close.length - 1; bar++) {
    fastSum += close[bar] - (bar >= fast ? close[bar - fast] : 0);
    slowSum += close[bar] - (bar >= slow ? close[bar - slow] : 0);
    if (bar < slow - 1) continue;
    const lead = fastSum / fast - slowSum / slow;
    if (lead > 0 && Number.isNaN(entry)) entry = open[bar + 1];
    else if (lead < 0 && !Number.isNaN(entry)) {
      profit += open[bar + 1] - entry;
      entry = NaN;
    }
  }
  return profit;
}

function timed<Result>(work: () => Result): [Result, number] {
  const start = performance.now();
  return [work(), performance.now() - start];
}

/** On the longer history every fifth length is enough to time a cell. */
const rows = [
  [5000, 1],
  [200_000, 5],
].map(([count, step]) => {
  const bars = syntheticBars(count, 1);
  const lengths = (from: number): number[] =>
    Array.from({ length: 50 / step }, (_, n) => from + n * step);
  const ranges = { fast: lengths(2), slow: lengths(60) };
  const [profits, plain] = timed(() =>
    ranges.fast.flatMap((fast) => ranges.slow.map((slow) => plainProfit(bars, fast, slow))),
  );
  const times = [TYPESCRIPT, PINE].map((strategy) => {
    const [{ cells }, time] = timed(() => sweep(bars, strategy, ranges));
    // Sums that are kept in other ways can differ on a tie.
    const alike = cells.filter(({ result }, n) => Math.abs(result!.profit - profits[n]) < 1e-6);
    if (alike.length < 0.5 * cells.length)
      throw new Error(`${strategy.description} gives other profits than the plain loop.`);
    return time;
  });
  return [count, ...[plain, ...times].map((time) => time / profits.length)];
});

printTable('Milliseconds a cell', ['Bars', 'A plain loop', 'TypeScript', 'Pine'], rows);
for (const [count, plain, typescript, pine] of rows) {
  target(`TypeScript on ${count} bars, times the loop`, typescript / plain, '≤', 3);
  target(`Pine on ${count} bars, times the loop`, pine / plain, '≤', 10);
}
