import fc from 'fast-check';
import { expect, test } from 'vitest';
import { barsOf, marketBars } from '../../indicators/testing/bars.ts';
import { BarStore } from '../core/bars/bar-store.ts';
import { DAY } from '../core/bars/interval.ts';
import { catalogue, evaluate, indicator, ta, timeframe } from '../index.ts';
import { worldOf } from '../languages/typescript/world.ts';
import { compilePipeline } from '../languages/pipeline/compile.ts';
import { Scanner } from './scanner.ts';

test('no symbol leaves a trace in the next, for any indicator', () => {
  const weekly = indicator({
    name: 'Weekly',
    outputs: { value: {} },
    compute: ({ close }) => ({ value: timeframe('1w', ta.ema(close, 3)) }),
  });
  const symbols = { B: marketBars(900, 9) };
  const pipelines = [
    ...catalogue
      .filter(({ outputs }) => Object.keys(outputs).length > 0)
      .map(({ id }) => `${id}()`),
    'custom_weekly()',
    'close / B.close',
  ];
  const scanner = new Scanner(
    pipelines,
    [weekly],
    worldOf([weekly], new Map([['B', new BarStore(symbols.B)]])),
  );
  const definitions = pipelines.map((text) => compilePipeline(text, [weekly]));
  for (const [seed, count] of [700, 2500, 300, 2, 701].entries()) {
    const bars = marketBars(count, seed);
    const { values } = scanner.scan({ bars, extras: [] });
    expect(values.map((value, n) => [pipelines[n], value])).toEqual(
      definitions.map((definition, n) => [
        pipelines[n],
        evaluate(bars, definition, {}, { scripts: [weekly], symbols }).value.at(-1),
      ]),
    );
  }
});

test("a symbol's weeks do not follow the zone of the one before it", () => {
  const weekly = indicator({
    name: 'Weekly',
    outputs: { value: {} },
    compute: ({ close }) => ({ value: timeframe('1w', close) }),
  });
  const scanner = new Scanner(['custom_weekly()'], [weekly], worldOf([weekly], new Map()));
  // The Azores keep UTC in summer, and are an hour behind it in winter.
  const facts = { timezone: 'Atlantic/Azores' };
  const lastWeekOf = (monday) => {
    const close = Array.from({ length: 10 }, (_, day) => day);
    const time = Float64Array.from(close, (day) => monday + day * DAY);
    return scanner.scan({ bars: { ...barsOf({ close }), time }, extras: [], facts }).values;
  };
  expect(lastWeekOf(Date.UTC(2024, 6, 1))).toEqual([6]);
  expect(lastWeekOf(Date.UTC(2024, 0, 1))).toEqual([6]);
});

const scannerOf = (pipelines) =>
  new Scanner(pipelines, [], worldOf([], new Map([['B', new BarStore(marketBars(900, 9))]])));

test('a short symbol does not get the weekly close of a long one', () => {
  const days = (from, price) => {
    const close = Array(140 - from).fill(price);
    return { bars: barsOf({ close, time: close.map((_, n) => (from + n) * DAY) }), extras: [] };
  };
  const scanner = scannerOf(['close -> timeframe("1w")']);
  const symbols = [days(0, 10), days(70, 500), days(0, 10)];
  expect(symbols.flatMap((data) => scanner.scan(data).values)).toEqual([10, 500, 10]);
});

test('any symbols, of any lengths, starts and calendars, in any order, give what each gives alone', () => {
  const pipelines = [
    'close -> timeframe("1w")',
    'rsi(3) -> timeframe("1d") -> sma(4) -> timeframe("1w")',
    'B.close -> timeframe("1d")',
    'close / B.close',
    'vwap()',
    'relative_volume(2)',
    'bbands(5)',
    'column("Open interest") -> timeframe("1d")',
  ];
  const anySymbol = fc
    .record({
      count: fc.constantFrom(1, 2, 7, 60, 400, 2100),
      start: fc.nat(500),
      hours: fc.constantFrom(1, 4, 24, 168),
      facts: fc.constantFrom({}, { session: 'cme' }, { timezone: 'Asia/Tokyo' }),
    })
    .map(({ count, start, hours, facts }) => {
      const bars = marketBars(count, start);
      bars.time.forEach(
        (_, n) => (bars.time[n] = Date.UTC(2024, 0, 1) + ((start + n) * hours * DAY) / 24),
      );
      return {
        bars,
        facts,
        extras: [{ name: 'Open interest', values: bars.low, isFlow: hours > 4 }],
      };
    });
  const shared = scannerOf(pipelines);
  fc.assert(
    fc.property(anySymbol, (data) => {
      expect(shared.scan(data)).toEqual(scannerOf(pipelines).scan(data));
    }),
    { numRuns: 60 },
  );
});
