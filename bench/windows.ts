/*
 * What a round (evict, insert, query) of a sum costs as the window grows, and for FiBA as items
 * arrive later. Each algorithm runs in a process of its own, so that its loop is compiled for it.
 */
import { execFileSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import {
  type AlgorithmId,
  algorithms,
  createTimeWindow,
  createWindow,
  operators,
} from '../src/core/swag/index.ts';
import { printTable, race, target } from './measure.ts';

const SIZES = [16, 256, 4096, 65_536, 1_048_576];
/** Far larger than any distance. An item that lands mid-window is near the root, and cheaper. */
const LATE_SIZES = [65_536, 1_048_576];
const DISTANCES = [0, 16, 256, 4096];
const LEAST_ROUNDS = 262_144;
const LATE_ROUNDS = 65_536;
const NOT_CONSTANT = new Set<AlgorithmId>(['recalc', 'reactive']);

type Sum = typeof operators.sum;

interface Cost {
  readonly nanoseconds: number;
  readonly combines: number;
  /** The combines of the dearest single round. */
  readonly most: number;
}

interface Trial {
  readonly rounds: number;
  /** Fills a window, and returns a function that plays some rounds on it. */
  readonly start: (operator: Sum) => (rounds: number) => number;
}

const price = (time: number): number => 100.25 + (time % 101);

/** Whole cycles, so that every timing pays for its flips. Reactive's buffer is twice the window. */
function roundsFor(id: AlgorithmId, size: number): number {
  if (id === 'recalc') return Math.ceil((16 * LEAST_ROUNDS) / size);
  return Math.max(LEAST_ROUNDS, id === 'reactive' ? 2 * size : size);
}

function inOrder(id: AlgorithmId, size: number): Trial {
  return {
    rounds: roundsFor(id, size),
    start(operator) {
      const window = createWindow(id, operator);
      let time = 0;
      while (time < size) window.insert(price(time++));
      return (rounds) => {
        let checksum = 0;
        for (let round = 0; round < rounds; round++) {
          window.evict();
          window.insert(price(time++));
          checksum += window.query();
        }
        return checksum;
      };
    },
  };
}

/** The newest `distance` items lie far ahead, so every later one lands just before them. */
function late(size: number, distance: number): Trial {
  return {
    rounds: LATE_ROUNDS,
    start(operator) {
      const window = createTimeWindow('fiba', operator);
      const behind = size - distance;
      let time = 0;
      for (let n = 0; n < distance; n++) window.insert(1e9 + n, price(n));
      for (; time < behind; time++) window.insert(time, price(time));
      return (rounds) => {
        let checksum = 0;
        for (let round = 0; round < rounds; round++, time++) {
          window.evict(time - behind);
          window.insert(time, price(time));
          checksum += window.query();
        }
        return checksum;
      };
    },
  };
}

function nanosecondsOf({ rounds, start }: Trial): number {
  const play = start(operators.sum);
  return (race([() => play(rounds)], 3, 1)[0] * 1e6) / rounds;
}

/** An inversion counts as a combine. */
function combinesOf({ rounds, start }: Trial): Omit<Cost, 'nanoseconds'> {
  let calls = 0;
  const counted = (result: number): number => {
    calls++;
    return result;
  };
  const play = start({
    ...operators.sum,
    combine: (older, newer) => counted(older + newer),
    invert: (total, part) => counted(total - part),
  });
  let total = 0;
  let most = 0;
  for (let round = 0; round < rounds; round++) {
    calls = 0;
    play(1);
    total += calls;
    most = Math.max(most, calls);
  }
  return { combines: total / rounds, most };
}

function measure(subject: string): Cost[] {
  const trials =
    subject === 'late'
      ? LATE_SIZES.flatMap((size) => DISTANCES.map((distance) => late(size, distance)))
      : SIZES.map((size) => inOrder(subject as AlgorithmId, size));
  // All timing comes first, before the compiler has seen the counting operator.
  const times = trials.map(nanosecondsOf);
  return trials.map((trial, n) => ({ nanoseconds: times[n], ...combinesOf(trial) }));
}

function measureApart(subject: AlgorithmId | 'late'): Cost[] {
  const call = ['--import', 'tsx', fileURLToPath(import.meta.url), subject];
  return JSON.parse(execFileSync(process.execPath, call, { encoding: 'utf8' })) as Cost[];
}

const label = (name: string, value: number): string => `${name} = ${value.toLocaleString('en-US')}`;

function reportInOrder(): void {
  const results = algorithms.map((algorithm) => ({
    ...algorithm,
    costs: measureApart(algorithm.id),
  }));
  const table = (title: string, field: keyof Cost): void =>
    printTable(
      title,
      ['Algorithm', ...SIZES.map((size) => label('n', size))],
      results.map(({ name, costs }) => [name, ...costs.map((cost) => cost[field])]),
    );
  table('Combines a round, on average', 'combines');
  table('Combines in the dearest round', 'most');
  table('Nanoseconds a round', 'nanoseconds');

  // From n = 256, since a window of 16 is mostly edge: FiBA's, for one, has no inside nodes.
  for (const { id, name, costs } of results) {
    if (NOT_CONSTANT.has(id)) continue;
    const growth = costs[costs.length - 1].combines / costs[1].combines;
    target(`${name}, combines at the largest n over those at 256`, growth, '≤', 1.1);
  }
}

function reportLate(): void {
  const costs = measureApart('late');
  const rows = LATE_SIZES.map((_, n) =>
    costs.slice(n * DISTANCES.length, (n + 1) * DISTANCES.length),
  );
  const table = (title: string, field: keyof Cost): void =>
    printTable(
      title,
      ['Window', ...DISTANCES.map((distance) => label('d', distance))],
      rows.map((row, n) => [label('n', LATE_SIZES[n]), ...row.map((cost) => cost[field])]),
    );
  table('FiBA, inserting d items from the newest end: combines a round', 'combines');
  table('FiBA, inserting d items from the newest end: nanoseconds a round', 'nanoseconds');

  const growths = rows[rows.length - 1].map(({ combines }, n) => combines / rows[0][n].combines);
  target(
    'FiBA, combines at the largest n over the smallest, at any d',
    Math.max(...growths),
    '≤',
    1.1,
  );
}

if (process.argv.length > 2) {
  console.log(JSON.stringify(measure(process.argv[2])));
} else {
  reportInOrder();
  reportLate();
}
