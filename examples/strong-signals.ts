import { indicator, input, type Series, ta, when } from 'sash-studio';

export default indicator({
  name: 'Strong signals',
  description:
    'Labels the first bar on which price is beyond two averages and RSI has jumped with it.',
  pane: 'price',
  parameters: {
    fast: input.length(20),
    slow: input.length(50),
    impulse: input.float(8, { label: 'RSI jump', min: 0 }),
    quiet: input.length(10, { label: 'Bars between signals' }),
  },
  outputs: {
    buy: { label: 'Strong', style: 'label-below', color: 'up', alert: 'A strong move up' },
    sell: { label: 'Weak', style: 'label-above', color: 'down', alert: 'A strong move down' },
  },
  compute({ high, low, close }, { fast, slow, impulse, quiet }) {
    const [quick, steady] = [ta.ema(close, fast), ta.ema(close, slow)];
    const jump = ta.change(ta.rsi(close, 14), 2);
    const first = (holds: Series): Series => holds.and(ta.sum(holds, quiet).eq(1));
    return {
      buy: when(first(close.gt(quick.max(steady)).and(jump.gt(impulse))), low),
      sell: when(first(close.lt(quick.min(steady)).and(jump.lt(-impulse))), high),
    };
  },
});
