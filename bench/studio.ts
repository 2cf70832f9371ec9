/* How soon typing shows on the chart, and whether a user's copy of a built-in keeps up with it. */
import { readFileSync } from 'node:fs';
import { transform } from 'sucrase';
import { syntheticBars } from '../src/core/bars/synthetic.ts';
import type { Definition } from '../src/index.ts';
import { asScript } from '../src/ui/studio/source-text.ts';
import { closeBrowser, inPage } from './chromium.ts';
import { library } from './library.ts';
import { geometricMean, median, printTable, race, target } from './measure.ts';

const BARS = 200_000;
const KEYSTROKES = 9;
const FILES = [
  'averages/sma',
  'averages/kama',
  'averages/jma',
  'averages/median',
  'momentum/rsi',
  'momentum/macd',
  'momentum/stoch',
  'trend/supertrend',
  'trend/psar',
  'volatility/bbands',
];

/** The volume-weighted RSI, made to end on the number that is typed at the very end of the text. */
const SCRIPT = `${readFileSync('examples/vw-rsi.ts', 'utf8').replace(', 3) }', ', 3).mul(0).add(typed) }')}const typed = 0`;

const delays = await inPage('sash', async (page) => {
  await page.evaluate((bars) => contender.prepare(bars).then(() => contender.load()), BARS);
  await page.getByRole('button', { name: 'Studio', exact: true }).click();
  await page.locator('.view-lines').click();
  await page.keyboard.press('ControlOrMeta+A');
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((text) => navigator.clipboard.writeText(text), SCRIPT);
  await page.keyboard.press('ControlOrMeta+V');
  // The editor's type checker starts up meanwhile.
  await page.waitForTimeout(6000);

  const times = [];
  for (let digit = 1; digit <= KEYSTROKES; digit++) {
    await page.keyboard.press('Shift+ArrowLeft');
    const measuring = await page.evaluateHandle((value) => {
      let pressedAt = 0;
      addEventListener('keydown', ({ timeStamp }) => (pressedAt = timeStamp), {
        once: true,
        capture: true,
      });
      return { delay: previewShown(value).then(() => performance.now() - pressedAt) };
    }, digit);
    await page.keyboard.press(String(digit));
    times.push(await measuring.evaluate(({ delay }) => delay));
    await page.waitForTimeout(1000);
  }
  return times;
});
await closeBrowser();

/** Compiled as the app compiles a script, but against the built library. */
function copyOf(file: string): Definition {
  const { code } = transform(asScript(readFileSync(`indicators/${file}.ts`, 'utf8')), {
    transforms: ['typescript', 'imports'],
    disableESTransforms: true,
  });
  const exports: { default?: Definition } = {};
  // oxlint-disable-next-line typescript/no-implied-eval -- the copy is text, as a user's script is
  new Function('exports', 'require', code)(exports, () => library);
  return exports.default!;
}

const bars = syntheticBars(BARS, 1);
const rows = FILES.map((file) => {
  const id = file.split('/')[1];
  const [builtIn, copy] = race(
    [id, copyOf(file)].map((indicator) => (): unknown => library.evaluate(bars, indicator)),
    31,
    10,
  ).map((time) => (time * 1e6) / BARS);
  return [id, builtIn, copy, copy / builtIn] as const;
});

printTable(
  'Nanoseconds a bar, over 200,000 bars',
  ['Indicator', 'Built-in', 'Copy', 'Ratio'],
  rows,
);
console.log(`The geometric mean is ${geometricMean(rows.map((row) => row[3])).toFixed(2)}.`);
target(
  "a user's copy against the built-in, worst case",
  Math.max(...rows.map((row) => row[3])),
  '≤',
  1.2,
);
target('from the last keystroke to the new line, median ms', median(delays), '≤', 300);
target('from the last keystroke to the new line, worst ms', Math.max(...delays), '≤', 300);
