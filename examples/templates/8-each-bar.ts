import { eachBar, indicator, input, type Line, ta } from 'sash-studio';

export default indicator({
  name: 'My levels',
  description: 'A step that runs once a bar, and keeps a list of lines until price breaks them.',
  pane: 'price',
  parameters: { swing: input.length(10) },
  outputs: {
    broken: { label: 'Break', style: 'triangle-up', color: 'up', alert: 'A level broke' },
  },
  compute: (bars, { swing }) =>
    eachBar({
      inputs: { close: bars.close, low: bars.low, peak: ta.pivots(bars, swing, swing).high },
      // Any plain data. The engine undoes what the step did to it whenever a bar is revised.
      state: { levels: [] as Line[] },
      outputs: ['broken'],
      step(state, { close, low, peak }, pen) {
        const broken = state.levels.filter((level) => close.now > level.from[1]);
        for (const level of broken)
          Object.assign(level, { to: [pen.bar, level.from[1]], extend: false, dash: 'dotted' });
        state.levels = state.levels.filter((level) => !broken.includes(level)).slice(-20);
        if (!Number.isNaN(peak.now))
          state.levels.push(
            pen.line([pen.bar - swing, peak.now], [pen.bar, peak.now], {
              color: 'orange',
              extend: true,
            }),
          );
        return { broken: broken.length > 0 ? low.now : NaN };
      },
    }),
});
