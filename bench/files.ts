/* Reading a CSV file into bars, against Papa Parse making typed rows of it. */
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  mkdtempSync,
  openAsBlob,
  readFileSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import Papa from 'papaparse';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import { readFiles } from '../src/data/files/read-files.ts';
import { messageOf } from '../src/core/errors.ts';
import { median, printTable, target } from './measure.ts';

interface Run {
  readonly milliseconds: number;
  readonly megabytes: number;
  readonly outcome: string;
}

const READERS: Readonly<Record<string, (path: string) => Promise<number>>> = {
  async ours(path) {
    const { series } = await readFiles([{ name: 'bars.csv', blob: await openAsBlob(path) }]);
    return series[0].bars.time.length;
  },
  async papa(path) {
    const options = { header: true, dynamicTyping: true, skipEmptyLines: true };
    return Papa.parse(readFileSync(path, 'utf8'), options).data.length;
  },
};

const MILLION = 1_000_000;
const iso = (time: number): string => new Date(time).toISOString();
const STYLES: Readonly<Record<string, (time: number, numbers: string[]) => string>> = {
  'ISO times': (time, numbers) => [iso(time), ...numbers].join(),
  'Unix times': (time, numbers) => [time / 1000, ...numbers].join(),
  'Day first, decimal commas': (time, numbers) =>
    [
      iso(time).replace(/(\d+)-(\d+)-(\d+)T(.{5}).*/, '$3.$2.$1 $4'),
      ...numbers.map((number) => number.replace('.', ',')),
    ].join(';'),
};

function write(path: string, count: number, style: string): void {
  const { time, open, high, low, close, volume } = syntheticBars(count, 1);
  const separator = STYLES[style](0, ['1']).at(-2);
  writeFileSync(path, `${['time', 'open', 'high', 'low', 'close', 'volume'].join(separator)}\n`);
  for (let from = 0; from < count; from += 100_000) {
    const lines = Array.from(time.subarray(from, from + 100_000), (start, n) => {
      const prices = [open, high, low, close].map((column) => column[from + n].toFixed(2));
      return `${STYLES[style](start, [...prices, String(volume[from + n])])}\n`;
    });
    appendFileSync(path, lines.join(''));
  }
}

/** In a process of its own, so that no reader inherits another's heap or compiled code. */
function measure(reader: string, path: string): Run {
  const args = ['--import', 'tsx', 'bench/files.ts', reader, path];
  return JSON.parse(spawnSync(process.execPath, args, { encoding: 'utf8' }).stdout) as Run;
}

function compare(): void {
  const folder = mkdtempSync(join(tmpdir(), 'sash-bench-'));
  const path = join(folder, 'bars.csv');
  const rows = Object.keys(STYLES).map((style) => {
    write(path, MILLION, style);
    const rounds = [0, 1, 2].map(() => ['ours', 'papa'].map((reader) => measure(reader, path)));
    if (rounds.flat().some(({ outcome }) => outcome !== String(MILLION)))
      throw new Error(JSON.stringify(rounds));
    const [ours, papa] = [0, 1].map((n) => median(rounds.map((runs) => runs[n].milliseconds)));
    return [style, ours, papa, ours / papa] as const;
  });
  printTable('A million rows of CSV, in ms', ['File', 'To bars', 'Papa Parse', 'Ratio'], rows);
  target("time over Papa Parse's, at worst", Math.max(...rows.map((row) => row[3])), '≤', 1);

  const [small, large] = [1, 5].map((millions) => {
    write(path, millions * MILLION, 'ISO times');
    return measure('ours', path);
  });
  appendFileSync(path, '2100-01-01T00:00:00Z,1,1,1,1,1\n'.repeat(1000));
  const over = measure('ours', path);
  printTable(
    'Growth',
    ['Outcome', 'ms', 'Peak memory, MB'],
    [small, large, over].map((run) => [run.outcome, run.milliseconds, run.megabytes]),
  );
  target('time for five times the rows', large.milliseconds / small.milliseconds, '≤', 6);
  target('memory for five times the rows', large.megabytes / small.megabytes, '≤', 6);
  rmSync(folder, { recursive: true });
}

const [reader, path] = process.argv.slice(2);
if (reader) {
  const [start, before] = [performance.now(), process.memoryUsage.rss()];
  const outcome = await READERS[reader](path).then(String, messageOf);
  const megabytes = (1024 * process.resourceUsage().maxRSS - before) / 2 ** 20;
  console.log(JSON.stringify({ milliseconds: performance.now() - start, megabytes, outcome }));
} else compare();
