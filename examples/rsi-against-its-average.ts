import { indicator, input, ta, when } from 'sash-studio';

export default indicator({
  name: 'RSI against its average',
  description:
    'Signals to test: enter as RSI rises through its own average, and exit as it falls back.',
  parameters: { length: input.length(14), smoothing: input.length(14) },
  outputs: {
    rsi: { label: 'RSI', color: 'purple' },
    average: { label: 'Average', color: 'yellow' },
    entry: {
      label: 'Entry',
      style: 'triangle-up',
      color: 'up',
      alert: 'RSI rose through its average',
    },
    exit: {
      label: 'Exit',
      style: 'triangle-down',
      color: 'down',
      alert: 'RSI fell through its average',
    },
  },
  compute({ close }, { length, smoothing }) {
    const rsi = ta.rsi(close, length);
    const average = ta.sma(rsi, smoothing);
    return {
      rsi,
      average,
      entry: when(ta.crossover(rsi, average), average),
      exit: when(ta.crossunder(rsi, average), average),
    };
  },
});
