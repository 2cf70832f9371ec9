import { indicator, input, ta } from 'sash-studio';

export default indicator({
  name: 'My bands',
  description: 'Two lines around any kind of average, with a fill between them.',
  pane: 'price',
  parameters: {
    average: input.average('ema'),
    length: input.length(20),
    width: input.float(2, { min: 0, step: 0.1 }),
    color: input.color('sky'),
  },
  outputs: ({ color }) => ({ upper: { color }, lower: { color } }),
  fills: [{ between: ['upper', 'lower'] }],
  compute(bars, { average, length, width }) {
    const middle = ta.average(bars, bars.close, length, average);
    const reach = ta.atr(bars, length).mul(width);
    return { upper: middle.add(reach), lower: middle.sub(reach) };
  },
});
