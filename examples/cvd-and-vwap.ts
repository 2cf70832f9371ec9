import { indicator, input, styled, ta, when } from 'sash-studio';

export default indicator({
  name: 'CVD and VWAP',
  description: 'Cumulative volume delta, marked where price crosses its VWAP.',
  parameters: { anchor: input.period('M', { label: 'Period' }) },
  outputs: {
    cvd: { label: 'CVD', style: 'columns', shades: { Selling: 'down-faint', Buying: 'up-faint' } },
    above: {
      label: 'Above VWAP',
      style: 'triangle-up',
      color: 'up',
      alert: 'Price crossed above VWAP',
    },
    below: {
      label: 'Below VWAP',
      style: 'triangle-down',
      color: 'down',
      alert: 'Price crossed below VWAP',
    },
  },
  format: 'volume',
  compute(bars, { anchor }) {
    const cvd = ta.cvd(bars, anchor);
    const vwap = ta.vwap(bars, anchor).value;
    return {
      cvd: styled(cvd, { shade: cvd.gt(0) }),
      above: when(ta.crossover(bars.close, vwap), cvd.min(0)),
      below: when(ta.crossunder(bars.close, vwap), cvd.max(0)),
    };
  },
});
