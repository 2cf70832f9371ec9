import { expect, test } from 'vitest';
import { zoneOf } from '../core/bars/zone.ts';
import { parseTime } from './parse-time.ts';

const NOW = Date.parse('2024-03-31T12:00Z');

test.each([
  ['now', '2024-03-31T12:00Z'],
  ['30 days ago', '2024-03-01T12:00Z'],
  ['a month ago', '2024-02-29T12:00Z'],
  ['5 minutes ago', '2024-03-31T11:55Z'],
  ['2024-01-02', '2024-01-01T15:00Z'],
  ['2024-01-02T03:00Z', '2024-01-02T03:00Z'],
  ['1704153600', '2024-01-02T00:00Z'],
  ['1704153600000', '2024-01-02T00:00Z'],
])('reads %s in Tokyo', (text, expected) => {
  expect(parseTime(text, zoneOf('Asia/Tokyo'), NOW)).toBe(Date.parse(expected));
});

test.each(['', 'soon', '01/02/2024', '2024-13-01'])('refuses %j', (text) => {
  expect(() => parseTime(text)).toThrow('is not a time');
});
