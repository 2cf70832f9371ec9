import { indicator, input, type Series, ta } from 'sash-studio';

export default indicator({
  name: 'RSI derivatives',
  description:
    "RSI, its RSI and that one's RSI, each with its average: momentum and how it is changing.",
  parameters: {
    length: input.length(14),
    smoothing: input.length(14),
    source: input.source('close'),
  },
  outputs: {
    first: { label: 'RSI', color: 'purple', width: 2 },
    firstMean: { label: 'Its RMA', color: 'purple', width: 1, dash: 'dashed' },
    second: { label: 'RSI of RSI', color: 'sky', width: 1 },
    secondMean: { label: 'Its RMA', color: 'sky', width: 1, dash: 'dashed' },
    third: { label: 'RSI of that', color: 'orange', width: 1 },
    thirdMean: { label: 'Its RMA', color: 'orange', width: 1, dash: 'dashed' },
  },
  levels: [30, 50, 70],
  compute(_bars, { source, length, smoothing }) {
    const first = ta.rsi(source, length);
    const second = ta.rsi(first, length);
    const third = ta.rsi(second, length);
    const mean = (series: Series): Series => ta.rma(series, smoothing);
    return {
      first,
      firstMean: mean(first),
      second,
      secondMean: mean(second),
      third,
      thirdMean: mean(third),
    };
  },
});
