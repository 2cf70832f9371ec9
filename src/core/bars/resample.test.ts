import fc from 'fast-check';
import { expect, test } from 'vitest';
import { byField } from './bars.ts';
import { parseInterval } from './interval.ts';
import { resample } from './resample.ts';

const HOUR = 3_600_000;
const iso = (time) => new Date(time).toISOString().slice(0, 16);

function datasetOf(times, facts = {}) {
  const counting = Float64Array.from(times, (_, n) => n);
  return {
    bars: byField((field) => (field === 'time' ? Float64Array.from(times) : counting)),
    extras: [],
    facts,
  };
}

test('groups hours into the days and months that Intl names', () => {
  const zones = fc.constantFrom(
    'America/New_York',
    'Australia/Lord_Howe',
    'Asia/Kathmandu',
    'America/Santiago',
  );
  const start = fc.integer({ min: 300_000, max: 480_000 });
  fc.assert(
    fc.property(
      zones,
      start,
      fc.constantFrom(['1d', 10], ['1M', 7]),
      (timeZone, hour, [interval, letters]) => {
        const times = Array.from({ length: 900 }, (_, n) => (hour + 5 * n) * HOUR);
        const format = new Intl.DateTimeFormat('sv', { timeZone });
        const labels = times.map((time) => format.format(time).slice(0, letters));
        const { open, close, volume } = resample(
          datasetOf(times, { timezone: timeZone }),
          interval,
        ).bars;
        const periods = [...new Set(labels)];
        expect([...open]).toEqual(periods.map((label) => labels.indexOf(label)));
        expect([...close]).toEqual(periods.map((label) => labels.lastIndexOf(label)));
        expect(volume.reduce((sum, part) => sum + part)).toBe((899 * 900) / 2);
      },
    ),
    { numRuns: 20 },
  );
});

test('keeps daily bars on their dates in every zone, and makes nothing finer', () => {
  const days = datasetOf(Array.from({ length: 14 }, (_, day) => Date.UTC(2024, 0, 1 + day)));
  const { bars } = resample({ ...days, facts: { timezone: 'America/New_York' } }, '1w');
  expect([Array.from(bars.time, iso), [...bars.open]]).toEqual([
    ['2024-01-01T00:00', '2024-01-08T00:00'],
    [0, 7],
  ]);
  expect(() => resample(days, '4h')).toThrow('1d apart');
});

test('spells intervals one way', () => {
  expect(['60m', '1D', '1mo', '1y', '5min'].map((text) => parseInterval(text).text)).toEqual([
    '1h',
    '1d',
    '1M',
    '12M',
    '5m',
  ]);
  for (const text of ['0m', '1', 'h', '1.5h', '999999y'])
    expect(() => parseInterval(text)).toThrow('not an interval');
});
