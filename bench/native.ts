/* A parameter change in a live engine, against TA-Lib compiled from C. */
import { execFileSync, execSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import { BARS, type Case, CASES, changeOf } from './cases.ts';
import { createEngine } from './library.ts';
import { geometricMean, printTable, race, target } from './measure.ts';

/** As a dependency, its install script would compile a Node addon for everyone. */
const FOLDER = 'node_modules/.cache/talib';
const LIBRARY = `${FOLDER}/node_modules/talib/src/lib`;
const FUNCTIONS =
  'SMA,MAX,MIN,LINEARREG,EMA,RSI,MACD,BBANDS,STOCH,MA,STDDEV,VAR,WMA,DEMA,TEMA,TRIMA,KAMA,MAMA,T3,utility';
const LONG: readonly Case[] = [
  ['Highest 2,000', 'highest', { length: 2000 }],
  ['Lowest 2,000', 'lowest', { length: 2000 }],
  ['Regression 200', 'linreg', { length: 200 }],
];

if (spawnSync('cc', ['--version']).error) {
  console.log('TA-Lib is skipped: there is no C compiler.');
  process.exit();
}
if (!existsSync(LIBRARY))
  execSync(
    `npm install --prefix ${FOLDER} --ignore-scripts --no-audit --no-fund --silent talib@1.1.6`,
  );
execFileSync('cc', [
  ...`-O3 -w -I${LIBRARY}/include -I${LIBRARY}/src/ta_common -o ${FOLDER}/native bench/native.c`.split(
    ' ',
  ),
  `${LIBRARY}/src/ta_common/ta_global.c`,
  ...FUNCTIONS.split(',').map((name) => `${LIBRARY}/src/ta_func/ta_${name}.c`),
  '-lm',
]);

const bars = syntheticBars(BARS, 1);
const input = Buffer.concat(
  [bars.high, bars.low, bars.close].map(({ buffer, byteOffset, byteLength }) =>
    Buffer.from(buffer, byteOffset, byteLength),
  ),
);

/** TA-Lib allocates in some calls. With this, glibc keeps that memory and does not have to touch it afresh. */
const KEEP_MEMORY = { MALLOC_TRIM_THRESHOLD_: '1000000000', MALLOC_MMAP_THRESHOLD_: '30000000' };

function measure([name, id, parameters]: Case): readonly [
  string,
  number,
  number,
  number,
  number,
  number,
] {
  const length = String(Object.values(parameters)[0]);
  const [[plain, last], [kept]] = [{}, KEEP_MEMORY].map((env) =>
    String(execFileSync(`${FOLDER}/native`, [id, length], { input, env }))
      .split(' ')
      .map(Number),
  );
  const live = createEngine(bars).add(id, parameters);
  const ours = (1e6 * race([changeOf(live, parameters)], 41, 20)[0]) / BARS;
  const own = Object.values(live.values())[0].at(-1)!;
  if (!(Math.abs(own / last - 1) < 1e-6))
    throw new Error(`${name} ends at ${own}, but in TA-Lib at ${last}.`);
  return [name, ours, plain, ours / plain, kept, ours / kept];
}

const [usual, long] = [CASES, LONG].map((cases) => cases.map(measure));
printTable(
  'Nanoseconds a bar, over 200,000 bars',
  ['Case', 'Parameter change', 'TA-Lib', 'Ratio', 'TA-Lib, memory kept', 'Ratio'],
  [...usual, ...long],
);
target(
  'times as long as TA-Lib, geometric mean of the ten',
  geometricMean(usual.map((row) => row[3])),
  '≤',
  1.5,
);
target('the same, with its memory kept', geometricMean(usual.map((row) => row[5])), '≤', 1.5);
target('times as long on long windows, worst case', Math.max(...long.map((row) => row[5])), '≤', 1);
