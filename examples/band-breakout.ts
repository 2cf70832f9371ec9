import { indicator, input, ta, when } from 'sash-studio';

export default indicator({
  name: 'Band breakout',
  description:
    'Signals to test: enter on a close through the upper band, and exit on one under the average.',
  pane: 'price',
  parameters: { length: input.length(20), deviations: input.float(2, { min: 0 }) },
  outputs: {
    upper: { label: 'Upper', color: 'sky' },
    middle: { label: 'Average', color: 'sky', dash: 'dashed' },
    entry: {
      label: 'Entry',
      style: 'triangle-up',
      color: 'up',
      alert: 'The close broke the upper band',
    },
    exit: {
      label: 'Exit',
      style: 'triangle-down',
      color: 'down',
      alert: 'The close fell under the average',
    },
  },
  compute({ close, high, low }, { length, deviations }) {
    const middle = ta.sma(close, length);
    const upper = middle.add(ta.stdev(close, length).mul(deviations));
    return {
      upper,
      middle,
      entry: when(ta.crossover(close, upper), low),
      exit: when(ta.crossunder(close, middle), high),
    };
  },
});
