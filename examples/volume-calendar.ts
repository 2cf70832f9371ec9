import { type Cell, constant, indicator, input, sketch, ta } from 'sash-studio';

const DAY = 86_400_000;
const WEEKDAYS = ['Mon', 'Tue', 'Wed', 'Thu', 'Fri', 'Sat', 'Sun'];

export default indicator({
  name: 'Volume calendar',
  description: "Each day's volume over recent months, against their mean, as a shaded calendar.",
  pane: 'price',
  parameters: { weeks: input.int(10, { min: 1, max: 30 }) },
  outputs: {},
  compute(bars, { weeks }) {
    const day = ta.period(bars, 'D');
    const inputs = {
      day,
      week: ta.period(bars, 'W'),
      soFar: ta.cume(bars, bars.volume),
      barsToday: ta.total(constant(1), day),
    };
    return {
      sketch: sketch(inputs, (history, pen) => {
        const start = history.week.at(-1) - (weeks - 1) * 7 * DAY;
        const volumes = new Map<number, number>();
        // The last bar of a day has its total, so one bar a day is enough to read.
        for (
          let bar = history.day.length - 1;
          bar >= 0 && history.day.at(bar) >= start;
          bar -= history.barsToday.at(bar)
        ) {
          if (history.soFar.at(bar) > 0) volumes.set(history.day.at(bar), history.soFar.at(bar));
        }
        if (volumes.size === 0) return;

        const mean = [...volumes.values()].reduce((a, b) => a + b) / volumes.size;
        const most = Math.max(...volumes.values());
        const cell = (volume?: number): Cell =>
          volume
            ? {
                text: `${(volume / mean).toFixed(1)}×`,
                background: 'orange',
                opacity: 0.6 * (volume / most) ** 2,
              }
            : '';
        const mondays = Array.from({ length: weeks }, (_, week) => start + week * 7 * DAY);
        pen.table([
          ['Week of', ...WEEKDAYS],
          ...mondays.map((monday) => [
            new Date(monday).toISOString().slice(5, 10),
            ...WEEKDAYS.map((_, n) => cell(volumes.get(monday + n * DAY))),
          ]),
        ]);
      }),
    };
  },
});
