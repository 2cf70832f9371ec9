import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sma } from '../averages/sma.ts';
import { change } from '../basics/change.ts';

/** The smoothed move of the bar's middle, times its range, for each unit of volume (Arms). */
export function eom({ high, low, hl2, volume }: BarSeries, length: number): Series {
  return sma(change(hl2).mul(high.sub(low)).div(volume).mul(10_000), length);
}

export default indicator({
  id: 'eom',
  name: 'Ease of Movement',
  short: 'EOM',
  keywords: ['emv'],
  category: 'volume',
  description: 'How far price moves for its volume; well above zero it is rising without effort.',
  formula: 'SMA(10,000·Δhl2·(high − low) / volume, length)',
  differences: 'pandas-ta multiplies by 10⁸ in place of 10,000.',
  pane: 'separate',
  parameters: { length: input.length(14) },
  outputs: { value: { label: 'EOM' } },
  levels: [0],
  compute: (bars, { length }) => ({ value: eom(bars, length) }),
});
