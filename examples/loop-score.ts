import { constant, indicator, input, map, type Series, styled, ta } from 'sash-studio';

/** A sliding Fourier magnitude, at a wave four windows long: slow enough to follow the price. */
function fourier(source: Series, length: number): Series {
  // Sums against a fixed wave slide; turning them back to the window's start would not change their size.
  const angle = ta.count(constant(1)).mul((2 * Math.PI) / (4 * length));
  const [real, imaginary] = [Math.cos, Math.sin].map((wave) =>
    ta.sma(source.mul(map([angle], wave)), length),
  );
  return map([real, imaginary], Math.hypot);
}

const SMOOTHERS = { Gaussian: ta.gauss, Butterworth: ta.butterworth, Fourier: fourier };

export default indicator({
  name: 'Loop score',
  description:
    'Scores a smoothed price +1 or −1 against each of its last values; thresholds colour the bars.',
  parameters: {
    smoother: input.choice('Gaussian', ['Gaussian', 'Butterworth', 'Fourier']),
    length: input.length(10, { min: 2 }),
    loop: input.length(45, { label: 'Values scored', max: 1000 }),
    long: input.int(30, { label: 'Long above' }),
    short: input.int(-10, { label: 'Short below' }),
  },
  outputs: {
    score: { label: 'Score', style: 'step', shades: { Short: 'orange', Long: 'blue' } },
    bars: { label: 'Bars', style: 'bar-color', shades: { Short: 'orange', Long: 'blue' } },
  },
  levels: ({ long, short }) => [short, long],
  compute({ hlc3 }, { smoother, length, loop, long, short }) {
    const smooth = SMOOTHERS[smoother](hlc3, length);
    // The share of earlier values that it beats gives the score without a loop.
    const score = ta.percentrank(smooth, loop).div(50).sub(1).mul(loop);
    const isLong = ta.valueWhen(score.gt(long).or(score.lt(short)), score.gt(long));
    return { score: styled(score, { shade: isLong }), bars: styled(isLong, { shade: isLong }) };
  },
});
