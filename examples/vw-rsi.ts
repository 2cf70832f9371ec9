import { indicator, input, ta } from 'sash-studio';

export default indicator({
  name: 'VW RSI',
  description: 'RSI scaled by how busy the bar was.',
  pane: 'separate', // or 'price'
  parameters: { length: input.int(14, { min: 2, max: 200 }) },
  outputs: { value: { label: 'VW-RSI', style: 'line' } },
  compute({ close, volume }, { length }) {
    const activity = volume.div(ta.sma(volume, length));
    return { value: ta.sma(ta.rsi(close, length).mul(activity), 3) };
  },
});
