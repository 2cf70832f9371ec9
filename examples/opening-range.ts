import { type Box, eachBar, indicator, input, ta } from 'sash-studio';

export default indicator({
  name: 'Opening range breakout',
  description:
    "The range of the day's first minutes, and the first close beyond each side of it. It needs intraday bars.",
  pane: 'price',
  parameters: {
    hours: input.session('0930-1000', {
      label: 'Opening hours',
      tooltip: "Read in the zone of the chart's market.",
    }),
  },
  outputs: {
    top: { label: 'High', color: 'up', width: 1 },
    bottom: { label: 'Low', color: 'down', width: 1 },
    long: {
      label: 'Break up',
      style: 'marker',
      marker: 'arrow-up',
      location: 'below-bar',
      color: 'up',
      text: 'Long',
      alert: 'Closed above the opening range',
    },
    short: {
      label: 'Break down',
      style: 'marker',
      marker: 'arrow-down',
      location: 'above-bar',
      color: 'down',
      text: 'Short',
      alert: 'Closed below the opening range',
    },
  },
  fills: [{ between: ['top', 'bottom'], color: 'blue', opacity: 0.06 }],
  compute(bars, { hours }) {
    const period = ta.period(bars, 'D');
    return eachBar({
      inputs: {
        high: bars.high,
        low: bars.low,
        close: bars.close,
        day: period,
        opening: ta.inSession(bars, hours),
      },
      state: { box: undefined as Box | undefined, hasRisen: false, hasFallen: false },
      outputs: ['top', 'bottom', 'long', 'short'],
      memory: period,
      step(state, { high, low, close, day, opening }, pen) {
        if (day.now !== day.ago(1))
          Object.assign(state, { box: undefined, hasRisen: false, hasFallen: false });
        if (opening.now && !Number.isNaN(high.now + low.now)) {
          const box = (state.box ??= pen.box([pen.bar - 0.5, high.now], [pen.bar, low.now], {
            tooltip: 'Opening range',
          }));
          box.from = [box.from[0], Math.max(box.from[1], high.now)];
          box.to = [pen.bar + 0.5, Math.min(box.to[1], low.now)];
        }
        if (opening.now || !state.box) return {};

        const [top, bottom] = [state.box.from[1], state.box.to[1]];
        const rises = !state.hasRisen && close.now > top;
        const falls = !state.hasFallen && close.now < bottom;
        state.hasRisen ||= rises;
        state.hasFallen ||= falls;
        return { top, bottom, long: rises ? close.now : NaN, short: falls ? close.now : NaN };
      },
    });
  },
});
