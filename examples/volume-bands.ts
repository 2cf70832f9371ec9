import { indicator, input, ta } from 'sash-studio';

export default indicator({
  name: 'Volume bands',
  description: 'Bands that widen when price moves on heavy volume, and ignore moves on little.',
  details:
    "Each close's distance from the average is scaled by `volume / SMA(volume)`. The bands lie a multiple of the **deviation** of that scaled price from the average.",
  pane: 'price',
  parameters: {
    length: input.length(20, { min: 2 }),
    width: input.float(2, { min: 0, step: 0.1 }),
    color: input.color('sky'),
  },
  outputs: ({ color }) => ({
    upper: { label: 'Upper', color, width: 1 },
    mid: { label: 'Middle', color, width: 1, dash: 'dotted' },
    lower: { label: 'Lower', color, width: 1 },
  }),
  fills: [{ between: ['upper', 'lower'], opacity: 0.12 }],
  compute({ close, volume }, { length, width }) {
    const mid = ta.sma(close, length);
    const scaled = mid.add(close.sub(mid).mul(volume.div(ta.sma(volume, length))));
    const reach = ta.stdev(scaled, length).mul(width);
    return { upper: mid.add(reach), mid, lower: mid.sub(reach) };
  },
});
