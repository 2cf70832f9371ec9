import { expect, test } from 'vitest';
import { barsOf, marketBars } from '../../indicators/testing/bars.ts';
import { DAY } from '../bars/interval.ts';
import { zoneOf } from '../bars/zone.ts';
import { catalogue, evaluate, indicator, ta, timeframe } from '../index.ts';
import { worldOf } from '../script/world.ts';
import { compilePipeline } from './pipelines.ts';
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
    worldOf([weekly], new Map(Object.entries(symbols))),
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
  const azores = zoneOf('Atlantic/Azores');
  const lastWeekOf = (monday) => {
    const close = Array.from({ length: 10 }, (_, day) => day);
    const time = Float64Array.from(close, (day) => monday + day * DAY);
    return scanner.scan({ bars: { ...barsOf({ close }), time }, extras: [] }, azores).values;
  };
  expect(lastWeekOf(Date.UTC(2024, 6, 1))).toEqual([6]);
  expect(lastWeekOf(Date.UTC(2024, 0, 1))).toEqual([6]);
});
