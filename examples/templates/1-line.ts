import { indicator, input, ta } from 'sash-studio';

export default indicator({
  name: 'My line',
  description: 'One line over the candles, with a length and a source to set.',
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'Line' } },
  compute(_bars, { source, length }) {
    // Type "ta." to see every formula. A series has methods such as add, mul, gt and lag.
    return { value: ta.ema(source, length) };
  },
});
