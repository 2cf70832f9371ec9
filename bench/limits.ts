/* Each limit, at it and just over it, through the built command with its heap capped. */
import { spawnSync } from 'node:child_process';
import {
  appendFileSync,
  mkdtempSync,
  rmSync,
  statSync,
  truncateSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { printTable, target } from './measure.ts';

const HEAP_MEGABYTES = 512;
const MB = 2 ** 20;
const folder = mkdtempSync(join(tmpdir(), 'sash-bench-'));
const SMALL = 'test-data/vectors/bars.csv';

function file(
  name: string,
  text: string,
  count: number = 0,
  rowOf: (n: number) => string = String,
): string {
  const path = join(folder, name);
  writeFileSync(path, text);
  for (let from = 0; from < count; from += 50_000)
    appendFileSync(
      path,
      Array.from({ length: Math.min(50_000, count - from) }, (_, n) => rowOf(from + n)).join(''),
    );
  return path;
}

/** Blank lines bring it to the size. One past a limit need not be written, as it is never read. */
function sized(path: string, bytes: number, over: number): string {
  if (over) truncateSync(path, bytes + over);
  else appendFileSync(path, '\n'.repeat(bytes - statSync(path).size));
  return path;
}

const last = (path: string): string[] => ['scan', path, '--pipeline', 'sma(20)'];
const pipeline = (text: string): string[] => ['eval', SMALL, '--pipeline', text];
const script = (value: string): string =>
  `import { indicator } from 'sash-studio';\nexport default indicator({ name: 'A', outputs: { value: {} }, compute: ({ close }) => ({ value: ${value} }) });`;
const NOTE = 'x'.repeat(195);

/** A name, what its refusal must say, and the call with `over` as 0 or 1. */
const LIMITS: readonly (readonly [string, RegExp, (over: number) => string[]])[] = [
  [
    '5,000,000 bars',
    /5,000,000/,
    (over): string[] =>
      last(file('a.csv', 'time,close\n', 5e6 + over, (n) => `${1e9 + 60 * n},${100 + (n % 7)}\n`)),
  ],
  [
    'A file of 1 GB',
    /1 GB/,
    (over): string[] =>
      last(
        sized(
          file(
            'a.csv',
            'time,close,note\n',
            over ? 9 : 5e6,
            (n) => `${1e9 + 60 * n},1.25,${NOTE}\n`,
          ),
          1024 * MB,
          over,
        ),
      ),
  ],
  [
    'JSON of 200 MB',
    /200 MB/,
    (over): string[] =>
      last(
        sized(
          file(
            'a.json',
            '[',
            9e5,
            (n) => `{"time":${1e9 + 60 * n},"close":1,"a":"${NOTE}"}${n < 9e5 - 1 ? ',' : ']'}`,
          ),
          200 * MB,
          over,
        ),
      ),
  ],
  ['A window of 100,000', /100,000/, (over): string[] => pipeline(`median(${100_000 + over})`)],
  [
    'A script of 1 MB',
    /1 MB/,
    (over): string[] => [
      'eval',
      SMALL,
      '--script',
      file('a.ts', script('close').padEnd(MB + over)),
    ],
  ],
  [
    '200 brackets',
    /200/,
    (over): string[] => pipeline(`${'('.repeat(200 + over)}close${')'.repeat(200 + over)}`),
  ],
  [
    '10,000 nodes',
    /10,000/,
    (over): string[] => [
      'eval',
      SMALL,
      '--script',
      file(
        'a.ts',
        script(`Array.from({ length: ${9999 + over} }).reduce((sum) => sum.neg(), close)`),
      ),
    ],
  ],
  [
    'A budget of 2,000,000',
    /2,000,000/,
    (over): string[] => [
      'research',
      file(
        'a.ts',
        "import { research } from 'sash-studio';\nexport default research({ name: 'A', run: ({ bars }) => bars('A') });",
      ),
      '--symbol',
      `A=${file('a.csv', 'time,close\n', 2e6 + over, (n) => `${1e9 + 60 * n},1\n`)}`,
    ],
  ],
];

let faults = 0;
const rows = LIMITS.map(([name, refusal, argumentsOf]) => [
  name,
  ...[0, 1].map((over) => {
    const args = [`--max-old-space-size=${HEAP_MEGABYTES}`, 'dist/cli.js', ...argumentsOf(over)];
    const start = performance.now();
    const { status, stderr } = spawnSync(process.execPath, args, {
      encoding: 'utf8',
      timeout: 120_000,
    });
    if (status === over && (!over || refusal.test(stderr)))
      return (performance.now() - start) / 1000;
    faults++;
    return `exit ${status}: ${stderr.slice(0, 200)}`;
  }),
]);
rmSync(folder, { recursive: true });
printTable('Seconds', ['Limit', 'Works at it', 'Refuses one more'], rows);
target('limits that are not kept', faults, '≤', 0);
