import { indicator } from '../../src/core/engine/index.ts';
import { average } from '../basics/average.ts';
import { input } from '../basics/input.ts';

export default indicator({
  id: 'volume_oscillator',
  name: 'Volume Oscillator',
  short: 'Volume Osc',
  keywords: ['pvo'],
  category: 'volume',
  description: 'Recent volume against its longer average; above zero, activity is picking up.',
  formula: '100·(fast − slow) / slow, where both are the chosen average of volume',
  pane: 'separate',
  parameters: { fast: input.length(5), slow: input.length(10), average: input.average('ema') },
  format: 'percent',
  outputs: { value: { label: 'Volume Osc', style: 'area', color: 'blue' } },
  levels: [0],
  compute(bars, { fast, slow, average: type }) {
    const [recent, usual] = [fast, slow].map((length) => average(bars, bars.volume, length, type));
    return { value: recent.sub(usual).div(usual).mul(100) };
  },
});
