import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { checkScript } from './check.ts';

const SCRIPT = readFileSync('examples/vw-rsi.ts', 'utf8');

/** `before` is line 2, and `result` line 4. */
const script = (
  result,
  before = '',
) => `import { indicator, input, map, recur, rolling, sketch, ta } from 'sash-studio';
${before}
export default indicator({ name: 'Trial', outputs: { value: {} },
  compute: ({ close }) => (${result}) });`;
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
  ['return { value:', 'return { valu:', undefined, 'must return a series as "value"'],
  [
    'return { value:',
    'return { extra: close, value:',
    undefined,
    'returns "extra", which is not among its outputs',
  ],
  ['.mul(activity)', '.div(0)', undefined, 'It is empty'],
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
