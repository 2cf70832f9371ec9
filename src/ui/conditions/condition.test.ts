import { expect, test } from 'vitest';
import { readCondition, writeCondition } from './condition.ts';

test('reads each kind of clause, whatever is within its brackets', () => {
  const text =
    'crossover(close, bbands(20, 2).upper) and max(a > b, 1) < 70 and f(name="x and y, (")';
  const condition = readCondition(text)!;
  expect(condition).toEqual({
    joiner: 'and',
    clauses: [
      { left: 'close', relation: 'crossover', right: 'bbands(20, 2).upper' },
      { left: 'max(a > b, 1)', relation: '<', right: '70' },
      { left: 'f(name="x and y, (")', relation: 'holds', right: '' },
    ],
  });
  expect(writeCondition(condition)).toBe(text);
});

test.each([
  'a and b or c',
  'not a > b',
  'a >= b',
  'close -> rsi(14) > 70',
  'a > b > c',
  'a >',
  'a and',
  'x = 1; x',
])('%s is left as text', (text) => expect(readCondition(text)).toBeUndefined());
