import { indicator, timeframe } from '../../src/core/engine/index.ts';
import { average } from '../basics/average.ts';
import { input } from '../basics/input.ts';

const ofLengths = (...lengths: number[]): { length: number }[] =>
  lengths.map((length) => ({ length }));

/** From the first average to the last. */
const SPECTRUM = ['yellow', 'orange', 'pink', 'purple', 'blue', 'sky'] as const;

export default indicator({
  id: 'ma_ribbon',
  name: 'Moving Average Ribbon',
  short: 'Ribbon',
  keywords: ['guppy', 'fibonacci', 'vegas tunnel'],
  category: 'averages',
  description: 'Many averages at once: they fan out in a trend, and knot together when it stalls.',
  formula:
    'ma1, ma2, … are the averages in the list, each with its own type, length, source and timeframe',
  pane: 'price',
  parameters: {
    averages: input.list(
      {
        average: input.average('ema'),
        length: input.length(20),
        source: input.source('close'),
        timeframe: input.timeframe('chart'),
      },
      ofLengths(20, 50, 100, 200),
    ),
  },
  presets: {
    Guppy: { averages: ofLengths(3, 5, 8, 10, 12, 15, 30, 35, 40, 45, 50, 60) },
    Fibonacci: { averages: ofLengths(8, 13, 21, 34, 55, 89, 144, 233) },
    'Vegas tunnel': { averages: ofLengths(12, 144, 169, 576, 676) },
  },
  outputs: ({ averages }) =>
    Object.fromEntries(
      averages.map(({ average: type, length, timeframe: interval }, n) => [
        `ma${n + 1}`,
        {
          label: `${type.toUpperCase()} ${length}${interval === 'chart' ? '' : ` ${interval}`}`,
          color: SPECTRUM[Math.floor((n * SPECTRUM.length) / averages.length)],
          width: 1,
        },
      ]),
    ),
  compute: (bars, { averages }) =>
    Object.fromEntries(
      averages.map(({ average: type, length, source, timeframe: interval }, n) => [
        `ma${n + 1}`,
        timeframe(interval, average(bars, source, length, type)),
      ]),
    ),
});
