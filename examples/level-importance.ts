import { type Cell, indicator, input, sketch, ta } from 'sash-studio';

export default indicator({
  name: 'Level importance',
  description:
    'The volume at recent fractals, binned by price: where the market has turned on most trade.',
  pane: 'price',
  parameters: {
    lookback: input.length(250, { label: 'Bars', max: 10_000 }),
    bins: input.int(8, { min: 2, max: 30 }),
  },
  outputs: {},
  compute(bars, { lookback, bins }) {
    const { up, down } = ta.williamsFractal(bars, 2);
    return {
      sketch: sketch({ up, down, volume: bars.volume.lag(2) }, (history, pen) => {
        const last = history.up.length - 1;
        const first = Math.max(0, last - lookback);
        const turns = Array.from({ length: last - first + 1 }, (_, n) => first + n)
          .flatMap((bar) =>
            [history.up, history.down].map((side) => ({
              price: side.at(bar),
              volume: history.volume.at(bar),
            })),
          )
          .filter(({ price, volume }) => Number.isFinite(price + volume));
        if (turns.length === 0) return;

        const bottom = Math.min(...turns.map(({ price }) => price));
        const height = (Math.max(...turns.map(({ price }) => price)) - bottom) / bins;
        const volumes = Array.from({ length: bins }, () => 0);
        for (const { price, volume } of turns)
          volumes[Math.min(bins - 1, Math.floor((price - bottom) / height) || 0)] += volume;
        const [most, total] = [Math.max(...volumes), volumes.reduce((a, b) => a + b)];
        if (total === 0) return;

        const busiest = bottom + volumes.indexOf(most) * height;
        pen.box([first, busiest], [last, busiest + height], { color: 'blue' });
        const rows = volumes.map((volume, bin): Cell[] => [
          bottom + (bin + 0.5) * height,
          {
            text: `${Math.round((100 * volume) / total)}%`,
            background: 'blue',
            opacity: (0.6 * volume) / most,
          },
        ]);
        pen.table([['Price', 'Volume'], ...rows.toReversed()]);
      }),
    };
  },
});
