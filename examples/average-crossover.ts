import { indicator, input, ta, when } from 'sash-studio';

export default indicator({
  name: 'Average crossover',
  description:
    'Signals to test: enter as a fast average crosses over a slow one, and exit as it crosses back.',
  pane: 'price',
  parameters: { fast: input.length(20), slow: input.length(50) },
  outputs: {
    fast: { label: 'Fast', color: 'sky' },
    slow: { label: 'Slow', color: 'purple' },
    entry: {
      label: 'Entry',
      style: 'triangle-up',
      color: 'up',
      alert: 'The fast average crossed up',
    },
    exit: {
      label: 'Exit',
      style: 'triangle-down',
      color: 'down',
      alert: 'The fast average crossed down',
    },
  },
  compute({ close, high, low }, lengths) {
    const fast = ta.ema(close, lengths.fast);
    const slow = ta.ema(close, lengths.slow);
    return {
      fast,
      slow,
      entry: when(ta.crossover(fast, slow), low),
      exit: when(ta.crossunder(fast, slow), high),
    };
  },
});
