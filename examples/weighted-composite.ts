import { constant, indicator, input, type Series, symbol, ta, when } from 'sash-studio';

export default indicator({
  name: 'Weighted composite',
  description:
    'An index of several symbols that leans on the calmer ones, with its 50 and 200 crossings.',
  details:
    'Each symbol is normalised to its **returns**. Its weight is divided by the deviation of those returns, as known on the bar before. The index starts at 100.',
  parameters: {
    members: input.list(
      { name: input.symbol('SPY', { label: 'Symbol' }), weight: input.float(1, { min: 0 }) },
      [{ name: 'SPY' }, { name: 'QQQ' }, { name: 'GLD' }],
    ),
    length: input.length(30, { label: 'Volatility length', min: 2 }),
  },
  outputs: {
    index: { label: 'Index', color: 'blue', width: 2 },
    fast: { label: 'SMA 50', color: 'sky', width: 1 },
    slow: { label: 'SMA 200', color: 'orange', width: 1 },
    golden: {
      label: 'Golden cross',
      style: 'label-below',
      color: 'up',
      alert: 'The 50 crossed above the 200',
    },
    death: {
      label: 'Death cross',
      style: 'label-above',
      color: 'down',
      alert: 'The 50 crossed below the 200',
    },
  },
  compute(_bars, { members, length }) {
    const parts = members.map(({ name, weight }) => {
      const returns = ta.change(symbol(name).close.log());
      const share = constant(weight).div(ta.stdev(returns, length).lag(1));
      // A symbol that has no return on this bar has no weight either.
      return { share: share.add(returns.mul(0)), gain: share.mul(returns) };
    });
    const sumOf = (part: 'share' | 'gain'): Series =>
      ta.combine(
        parts.map((each) => each[part]),
        'sum',
      );
    const index = ta
      .total(sumOf('gain').div(sumOf('share')))
      .exp()
      .mul(100);
    const [fast, slow] = [ta.sma(index, 50), ta.sma(index, 200)];
    return {
      index,
      fast,
      slow,
      golden: when(ta.crossover(fast, slow), slow),
      death: when(ta.crossunder(fast, slow), slow),
    };
  },
});
