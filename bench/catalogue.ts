/* Whether any indicator's cost for each bar grows with its length, on random and on falling prices. */
import { byField } from '../src/bars/bars.ts';
import { syntheticBars } from '../src/bars/synthetic.ts';
import { catalogue, createEngine } from './library.ts';
import { printTable, race, target } from './measure.ts';

const BARS = 60_000;
/** Fixed-weight filters and CCI visit their whole window; rank windows keep a tree. */
const LINEAR = ['alma', 'cci', 'gma', 'qma', 'sinwma'];
const LOGARITHMIC = ['median', 'percentrank'];

const random = syntheticBars(BARS, 1);
/** The worst case for any maximum that rescans when its leader leaves the window. */
const falling = byField((field) =>
  field === 'time' || field === 'volume'
    ? random[field]
    : random[field].map((price, bar) => 1000 - bar / 100 + (price - random.close[bar]) / 100),
);

type Definition = (typeof catalogue)[number];

/** Every length set to about `length`. They differ a little, as equal ones would share their nodes. */
function lengthsOf({ parameters }: Definition, length: number): Record<string, unknown> {
  const entries = Object.entries(parameters).flatMap(([name, input], n): [string, unknown][] => {
    if (input.type === 'list')
      return [[name, input.default.map((_, row) => ({ length: length + row }))]];
    return input.type === 'int' && input.max! > 2000 ? [[name, length + 2 * n]] : [];
  });
  return Object.fromEntries(entries);
}

const rows = catalogue.map((definition) => {
  const costs = [random, falling].flatMap((bars) => {
    const engine = createEngine(bars);
    const compute = (length: number) => (): void => {
      const indicator = engine.add(definition, lengthsOf(definition, length));
      indicator.values();
      indicator.remove();
      // Reading something else makes the engine let go of what was just computed.
      other.values();
    };
    const other = engine.add('sma', { length: 1 });
    const rounds = LINEAR.includes(definition.id) ? 3 : 9;
    return race([compute(20), compute(2000)], rounds, rounds >> 1).map(
      (time) => (time * 1e6) / BARS,
    );
  });
  return { id: definition.id, costs, growth: Math.max(costs[1] / costs[0], costs[3] / costs[2]) };
});

const HEADER = [
  'Indicator',
  'Random, 20',
  'Random, 2,000',
  'Falling, 20',
  'Falling, 2,000',
  'Growth',
];
const cells = ({ id, costs, growth }: (typeof rows)[number]): (string | number)[] => [
  id,
  ...costs,
  growth,
];
const slowest = rows.toSorted((a, b) => Math.max(...b.costs) - Math.max(...a.costs)).slice(0, 10);
printTable('Nanoseconds a bar, by prices and length', HEADER, rows.map(cells));
printTable('The ten slowest', HEADER, slowest.map(cells));

const steepest = (among: typeof rows): (typeof rows)[number] =>
  among.toSorted((a, b) => b.growth - a.growth)[0];
const constant = steepest(rows.filter(({ id }) => ![...LINEAR, ...LOGARITHMIC].includes(id)));
const ranked = steepest(rows.filter(({ id }) => LOGARITHMIC.includes(id)));
target(`steepest growth at a constant cost (${constant.id})`, constant.growth, '≤', 2);
// log 2,000 over log 20 is 2.5.
target(`steepest growth of a rank window (${ranked.id})`, ranked.growth, '≤', 4);
