import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkScript } from './check.ts';

const SCRIPT = readFileSync('examples/vw-rsi.ts', 'utf8');

/** `before` is line 2, and `result` line 4. */
const script = (
  result,
  before = '',
) => `import { indicator, input, map, recur, rolling, sketch, ta, timeframe, when } from 'sash-studio';
${before}
export default indicator({ name: 'Trial', outputs: { value: {} },
  compute: (bars, _, { open, high, low, close } = bars) => (${result}) });`;
const valued = (value, before?) => script(`{ value: ${value} }`, before);
const errorsOf = (source) =>
  checkScript(source, []).findings.filter(({ severity }) => severity === 'error');
const error = (part, line?) => [
  { severity: 'error', line, message: expect.stringContaining(part) },
];
const operator = (identity, combine) =>
  `{ identity: ${identity}, lift: (x) => x, combine: ${combine}, lower: (x) => x }`;

test('a sound script gets its id from its name, and its warm-up', () => {
  // RSI 14 starts on bar 14, and the mean of three two bars later.
  expect(checkScript(SCRIPT, [])).toMatchObject({
    descriptor: { id: 'custom_vw_rsi', category: 'custom' },
    findings: [{ severity: 'note', message: 'Its warm-up is 16 bars.' }],
  });
});

test.each([
  ['const activity =', 'const activity = =', 10, 'Unexpected token'],
  ['ta.rsi(', 'ta.rsy(', 11, 'rsy is not a function'],
  ['(volume, length)', '(volume, 0)', 10, 'A length must be'],
  ['.mul(activity)', '.lag(-1)', 11, 'look ahead'],
  ["style: 'line'", "style: 'wavy'", 3, 'outputs.value.style'],
  ['input.int(14', 'input.int(1', 3, 'length must be a whole number from 2 to 200, not 1'],
  ["'sash-studio'", "'node:fs'", 1, 'only, not from "node:fs"'],
  ['return { value:', 'return { valu:', 11, 'must return a series as "value"'],
  [
    'return { value:',
    'return { extra: close, value:',
    undefined,
    'returns "extra", which is not among its outputs',
  ],
  ['export default', 'const unused =', undefined, 'export default'],
])('with %j changed to %j, it fails on line %s', (right, wrong, line, message) => {
  expect(errorsOf(SCRIPT.replace(right, wrong))).toEqual(error(message, line));
});

test('a script over 1 MB is refused', () => {
  expect(errorsOf(SCRIPT + ' '.repeat(2 ** 20))).toEqual(error('at most 1 MB'));
});

test.each([
  ['a gap', 'Number.isNaN(c)'],
  ['tiny prices', 'c < 1e-6'],
])('a callback that fails only on %s is caught', (_trouble, condition) => {
  expect(
    errorsOf(
      valued(
        'map([close], picky)',
        `const picky = (c) => { if (${condition}) throw new Error('No!'); return c; };`,
      ),
    ),
  ).toEqual(error('No!', 2));
});

test.each([
  ['a running total outside it', 'map([close], (c) => (total += c))', 0],
  [
    'the previous close outside it',
    'map([close], (c) => { const move = c - total; total = c; return move; })',
    0,
  ],
  ['outside state that shows late', 'ta.sma(map([close], (c) => (total += c)), 10)', 9],
  ['outside state in a recurrence', 'recur([close], { n: 0 }, () => ({ n: ++total })).n', 0],
  ['random numbers', 'map([close], (c) => c + Math.random())', 0],
  ['the day on the clock', 'map([close], () => Math.floor(Date.now() / 86_400_000))', 0],
  ['the year on the clock', 'close.add(new Date().getFullYear())', 0],
])('%s repaints, from the bar that is named', (_cause, value, bar) => {
  const [finding] = errorsOf(valued(value, 'let total = 0;'));
  expect(finding.message).toContain(`It repaints: bar ${bar} is`);
  expect(finding.line).toBe(4);
});

test("a date made from a bar's time is no reading of the clock, which is put back afterwards", () => {
  const clock = Date;
  expect(
    errorsOf(valued('map([close], () => new Date(0).getUTCDay() + Date.UTC(2020, 0))')),
  ).toEqual([]);
  expect(Date).toBe(clock);
});

test('a sketch that draws at random repaints', () => {
  expect(
    errorsOf(
      script('{ value: close, sketch: sketch({}, (_, pen) => pen.table([[Math.random()]])) }'),
    ),
  ).toEqual(error('sketch repaints'));
});

test.each([
  ['subtraction', operator(0, '(a, b) => a - b'), 'not associative'],
  ['a mean of means', operator(0, '(a, b) => (a + b) / 2'), 'not associative'],
  ['a minimum that starts from 0', operator(0, 'Math.min'), 'identity that is not neutral'],
])('%s is no operator', (_name, text, message) => {
  expect(errorsOf(valued(`rolling(close, 5, ${text})`))).toEqual(error(message, 4));
});

test.each([
  operator(0, '(a, b) => a + b'),
  operator(1, '(a, b) => a * b'),
  operator('NaN', '(a, b) => (Number.isNaN(a) ? b : a)'),
])('rounding and order do not make %s look wrong', (text) => {
  expect(errorsOf(valued(`rolling(close, 5, ${text})`))).toEqual([]);
});

test('printing is bounded', () => {
  const { log } = checkScript(
    valued("map([close], (c) => (console.log('x'.repeat(9000)), c))"),
    [],
  );
  expect([log.length, log[0].length, log.at(-1)]).toEqual([201, 500, '… and 2,200 more lines']);
});

const faultsOf = (source) =>
  checkScript(source, []).findings.filter(({ severity }) => severity !== 'note');

test.each([
  "timeframe('1d', ta.sma(close, 200))",
  "timeframe('1w', ta.ema(close, 50))",
  "timeframe('15m', ta.rsi(close, 14))",
])('%s is not empty', (value) => {
  expect(faultsOf(valued(value))).toEqual([]);
});

test('emptiness is a warning, and repainting shows on whichever bars give values', () => {
  expect(faultsOf(valued('close.div(0)'))).toMatchObject([
    { severity: 'warning', message: expect.stringContaining('It is empty') },
  ]);
  expect(errorsOf(valued("timeframe('15m', map([close], Math.random))"))[0].message).toContain(
    'repaints',
  );
});

test.each([
  ['close.gt(open) ? high : low', 'when('],
  ['when(close.gt(open) && high.gt(low), 1)', '.and('],
  ['close.gt(open) || close.lt(low)', '.or('],
  ['(() => { if (close.gt(open)) return high; return low; })()', 'when('],
  ['(() => { const up = close.gt(open); return !up ? high : low; })()', 'when('],
  ['[close.gt(open)][0] ? high : low', 'when('],
  ['close.add(`${ta.crossover(close, open) ? 1 : 2}`.length)', 'when('],
  ['ta.atr(14)', 'Write ta.atr(bars, 14).'],
  ['ta.atr(close, 14)', 'Write ta.atr(bars, 14).'],
  ['ta.sma(20)', 'Write ta.sma(source, 20).'],
  ['ta.rsi(bars, 14)', 'Write ta.rsi(source, 14).'],
  ['close.sub(close[1])', '.lag(1)'],
  ['close[2]', '.lag(2)'],
  ['ta.macd(close, 12, 26, 9)', 'macd, signal, hist'],
  ['(() => { throw "No bars"; })()', 'throw new Error("No bars")'],
  ['map([close], () => { throw { code: 7 }; })', 'not an Error'],
])('%s is marked on its line, with the remedy', (value, remedy) => {
  expect(errorsOf(valued(value))).toEqual(error(remedy, 4));
});

test('a result with several series, returned whole, names them', () => {
  expect(errorsOf(script('ta.macd(close, 12, 26, 9)'))).toEqual(error('macd, signal, hist', 4));
});

test.each([
  '((other = close) => (other ? other.add(1) : open))()',
  'true && close',
  '(close === open ? high : low)',
  'map([close, open], (c, o) => (c > o && o > 0 ? c / 2 / o : /[?)]/.test("a ? b") ? 1 : 0))',
  '({ throw: close, if: (x) => x }).if(close)',
  'close.gt(open).or(ta.sma(close, 2000).gt(0))',
  'ta.any(when(close.gt(open), low), when(close.lt(open), high))',
])('%s is left in peace', (value) => {
  expect(faultsOf(valued(value))).toEqual([]);
});

test('.or between two markers is warned of', () => {
  const markers = 'when(ta.crossover(close, open), low).or(when(ta.crossunder(close, open), high))';
  expect(faultsOf(valued(markers))).toContainEqual({
    severity: 'warning',
    line: 4,
    message: expect.stringContaining('ta.any(a, b)'),
  });
});

test('only a script with no shapes and no forming bar is said to be steady', () => {
  const verdictOf = (result) => checkScript(script(result), []);
  const redrawn = verdictOf(
    "{ value: close, sketch: sketch({ close }, ({ close }, pen) => pen.label([0, close.at(-1)], '')) }",
  );
  const forming = verdictOf("{ value: timeframe('1d', close, { forming: true }) }");
  expect([verdictOf('{ value: close }'), redrawn, forming].map(({ isSteady }) => isSteady)).toEqual(
    [true, false, false],
  );
  expect(redrawn.findings.at(-1).message).toContain('on past bars');
  expect(forming.findings[0]).toMatchObject({
    severity: 'warning',
    line: 4,
    message: expect.stringContaining('repaints'),
  });
});
