import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { change } from '../basics/change.ts';

/** The smoothed product of change and volume. */
export function efi({ close, volume }: BarSeries, length: number): Series {
  return ema(change(close).mul(volume), length);
}

export default indicator({
  id: 'efi',
  name: 'Elder Force Index',
  short: 'EFI',
  category: 'volume',
  description: 'Each move times its volume: the force behind buyers or sellers.',
  formula: 'EMA(Δclose·volume, length)',
  differences: 'pandas-ta starts it differently, which fades with time.',
  pane: 'separate',
  parameters: { length: input.length(13) },
  outputs: { value: { label: 'EFI' } },
  format: 'volume',
  levels: [0],
  compute: (bars, { length }) => ({ value: efi(bars, length) }),
});
