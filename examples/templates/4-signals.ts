import { indicator, input, ta, when } from 'sash-studio';

export default indicator({
  name: 'My signals',
  description: 'Markers on the bars where a condition holds, each an alert condition too.',
  pane: 'price',
  parameters: { length: input.length(14) },
  outputs: {
    buy: { style: 'triangle-up', color: 'up', alert: 'RSI left the oversold zone' },
    sell: { style: 'triangle-down', color: 'down', alert: 'RSI left the overbought zone' },
  },
  compute({ close, high, low }, { length }) {
    const rsi = ta.rsi(close, length);
    // A marker is drawn wherever its output has a value, at that value.
    return { buy: when(ta.crossover(rsi, 30), low), sell: when(ta.crossunder(rsi, 70), high) };
  },
});
