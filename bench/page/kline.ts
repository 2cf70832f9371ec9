import { type Chart, init, type KLineData } from 'klinecharts';
import { barAt } from '../../src/core/bars/bars.ts';
import { syntheticBars } from '../../src/core/bars/synthetic.ts';
import { type Contender, LENGTHS, nextPaint } from './contender.ts';

/** Ten indicators, as in our chart; or its cheapest way to the same ten lines, two indicators of five. */
const groups = location.search === '?kline-grouped' ? [LENGTHS] : LENGTHS.map((length) => [length]);

let data: KLineData[] = [];
let chart: Chart;
let push: (bar: KLineData) => void;

const results = (): unknown[][] => chart.getIndicators().map(({ result }) => result);

/** It computes asynchronously, and replaces each indicator's results when it has. */
async function recomputed(before: readonly unknown[][]): Promise<void> {
  const isDone = (): boolean =>
    results().every((result, n) => result !== before[n] && result.length === data.length);
  do await nextPaint();
  while (!isDone());
}

export const contender: Contender = {
  async prepare(count) {
    const bars = syntheticBars(count, 1);
    data = Array.from(bars.time, (timestamp, index) => ({ ...barAt(bars, index), timestamp }));
    chart = init('app')!;
    for (const name of ['MA', 'EMA']) {
      for (const calcParams of groups)
        chart.createIndicator({ name, calcParams, paneId: 'candle_pane' }, true);
    }
    chart.setSymbol({ ticker: 'Synthetic' });
    chart.setPeriod({ type: 'minute', span: 1 });
    await nextPaint();
  },
  load() {
    chart.setDataLoader({
      getBars: ({ callback }) => callback(data, false),
      subscribeBar: ({ callback }) => (push = callback),
    });
    if (results().length !== 2 * groups.length)
      throw new Error('KLineChart did not take every indicator.');
    return recomputed([]);
  },
  tick(close) {
    const before = results();
    push({ ...data.at(-1)!, close });
    return recomputed(before);
  },
};
