import { indicator, recur } from 'sash-studio';

export default indicator({
  name: 'My drawdown',
  description: 'A running state that is carried from bar to bar.',
  outputs: { value: { label: 'Drawdown', style: 'area', color: 'down' } },
  format: 'percent',
  compute({ close }) {
    // The step may use its arguments only. It runs again whenever a bar is revised.
    const { peak } = recur([close], { peak: 0 }, (previous, price) => ({
      peak: Math.max(previous.peak, price),
    }));
    return { value: close.div(peak).sub(1).mul(100) };
  },
});
