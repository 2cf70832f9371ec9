import { type BarSeries, indicator, input, type Series, symbol, ta } from 'sash-studio';

export default indicator({
  name: 'Dominance',
  description: "The chart's share of the money traded in it and a basket of other symbols.",
  parameters: {
    basket: input.list({ name: input.symbol('ETH', { label: 'Symbol' }) }, [
      { name: 'ETH' },
      { name: 'SOL' },
    ]),
    length: input.length(7, { label: 'Smoothing' }),
  },
  outputs: { value: { label: 'Dominance', style: 'area', color: 'orange' } },
  format: 'percent',
  compute(bars, { basket, length }) {
    const turnover = ({ close, volume }: BarSeries): Series => close.mul(volume);
    const all = ta.combine([bars, ...basket.map(({ name }) => symbol(name))].map(turnover), 'sum');
    return { value: ta.sum(turnover(bars), length).div(ta.sum(all, length)).mul(100) };
  },
});
