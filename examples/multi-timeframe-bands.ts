import { indicator, input, sketch, ta, timeframe } from 'sash-studio';

const COLORS = ['sky', 'orange', 'pink', 'purple'] as const;

export default indicator({
  name: 'Multi-timeframe bands',
  description:
    'An average and its bands from several timeframes, with a table of where price stands.',
  pane: 'price',
  parameters: {
    timeframes: input.list({ timeframe: input.timeframe('chart') }, [
      {},
      { timeframe: '1d' },
      { timeframe: '1w' },
    ]),
    length: input.length(10),
    deviations: input.float(2, { min: 0 }),
  },
  outputs: ({ timeframes }) =>
    Object.fromEntries(
      timeframes.flatMap((row, n) => {
        const look = {
          color: COLORS[n % COLORS.length],
          style: n === 0 ? 'line' : 'step',
        } as const;
        return [
          [`upper${n}`, { ...look, label: `Upper ${row.timeframe}`, width: 1, dash: 'dashed' }],
          [`middle${n}`, { ...look, label: `Average ${row.timeframe}` }],
          [`lower${n}`, { ...look, label: `Lower ${row.timeframe}`, width: 1, dash: 'dashed' }],
        ];
      }),
    ),
  compute({ close }, { timeframes, length, deviations }) {
    const middle = ta.sma(close, length);
    const reach = ta.stdev(close, length).mul(deviations);
    const bands = { upper: middle.add(reach), middle, lower: middle.sub(reach) };
    // timeframe() computes the same formulas again, on longer bars.
    const lines = Object.fromEntries(
      timeframes.flatMap((row, n) =>
        Object.entries(timeframe(row.timeframe, bands)).map(([name, line]) => [name + n, line]),
      ),
    );
    const dashboard = sketch(
      Object.fromEntries([...Object.entries(lines), ['close', close]]),
      (history, pen) => {
        const price = history.close.at(-1);
        const rows = timeframes.map((row, n) => {
          const [upper, average, lower] = Object.keys(bands).map((name) =>
            history[name + n].at(-1),
          );
          const place =
            price > upper
              ? 'Over the band'
              : price < lower
                ? 'Under the band'
                : price > average
                  ? 'Upper half'
                  : 'Lower half';
          const background = price > average ? ('up' as const) : ('down' as const);
          return [row.timeframe, average, Number.isNaN(average) ? '' : { text: place, background }];
        });
        pen.table([['Timeframe', 'Average', 'Price'], ...rows]);
      },
    );
    return Object.assign(lines, { sketch: dashboard });
  },
});
