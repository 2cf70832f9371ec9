import { indicator, input, styled, ta } from 'sash-studio';

export default indicator({
  name: 'My oscillator',
  description: 'Columns in a pane of their own, coloured by sign, with levels.',
  pane: 'separate',
  parameters: { length: input.length(20) },
  outputs: {
    value: { label: 'Stretch', style: 'columns', shades: { Below: 'down', Above: 'up' } },
  },
  levels: [-2, 2],
  compute(bars, { length }) {
    const stretch = bars.close.sub(ta.sma(bars.close, length)).div(ta.atr(bars, length));
    return { value: styled(stretch, { shade: stretch.gt(0) }) };
  },
});
