import { call, indicator, input, ta, when } from 'sash-studio';

export default indicator({
  name: 'Filtered MACD',
  description: 'MACD crossings, kept only where a zone, a long average or RSI agrees.',
  parameters: {
    filter: input.choice('Zone', ['Zone', 'Average', 'RSI', 'None']),
    trendLength: input.length(200),
  },
  outputs: {
    macd: { label: 'MACD', color: 'blue' },
    signal: { label: 'Signal', color: 'orange' },
    buy: {
      label: 'Buy',
      style: 'dots',
      color: 'up',
      width: 4,
      alert: 'MACD crossed up, and the filter agrees',
    },
    sell: {
      label: 'Sell',
      style: 'dots',
      color: 'down',
      width: 4,
      alert: 'MACD crossed down, and the filter agrees',
    },
  },
  levels: [0],
  compute(bars, { filter, trendLength }) {
    // call() calls any built-in or saved script by its id.
    const { macd, signal } = call('macd', bars);
    const favoursBuying = {
      Zone: macd.lt(0),
      Average: bars.close.gt(ta.ema(bars.close, trendLength)),
      RSI: ta.rsi(bars.close, 14).gt(50),
      None: undefined,
    }[filter];
    return {
      macd,
      signal,
      buy: when(ta.crossover(macd, signal).and(favoursBuying ?? 1), macd),
      sell: when(ta.crossunder(macd, signal).and(favoursBuying?.not() ?? 1), macd),
    };
  },
});
