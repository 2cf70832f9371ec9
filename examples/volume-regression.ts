import { indicator, input, type Series, styled, ta } from 'sash-studio';

/** A slope in deviations over the whole window, so that price and volume can be compared. */
const steepness = (series: Series, length: number): Series =>
  ta.slope(series, length).mul(length).div(ta.stdev(series, length));

export default indicator({
  name: 'Volume regression',
  description: 'The slopes of price and volume; a move is sound while its volume rises with it.',
  parameters: {
    priceLength: input.length(20, { min: 2 }),
    volumeLength: input.length(20, { min: 2 }),
  },
  presets: {
    Scalping: { priceLength: 7, volumeLength: 5 },
    Swing: { priceLength: 20, volumeLength: 20 },
    Position: { priceLength: 100, volumeLength: 60 },
  },
  outputs: {
    price: {
      label: 'Price slope',
      width: 2,
      shades: { 'On falling volume': 'grey', 'On rising volume': 'blue' },
    },
    volume: { label: 'Volume slope', style: 'histogram', color: 'orange', width: 2 },
  },
  levels: [0],
  compute(bars, { priceLength, volumeLength }) {
    const volume = steepness(bars.volume, volumeLength);
    return { price: styled(steepness(bars.close, priceLength), { shade: volume.gt(0) }), volume };
  },
});
