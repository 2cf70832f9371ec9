import { type BarSeries, indicator, type Series } from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { average } from '../basics/average.ts';
import { barsFor } from '../basics/bars-for.ts';
import { input } from '../basics/input.ts';
import { atr } from './atr.ts';

/** Bands `scalar` ATRs either side of `mid`, by default the EMA. */
export function kc(
  bars: BarSeries,
  source: Series,
  length: number,
  scalar: number = 2,
  atrLength: number = 10,
  mid: Series = ema(source, length),
): Record<'upper' | 'mid' | 'lower', Series> {
  const width = atr(barsFor(bars, source), atrLength).mul(scalar);
  return { upper: mid.add(width), mid, lower: mid.sub(width) };
}

export default indicator({
  id: 'kc',
  name: 'Keltner Channels',
  short: 'KC',
  category: 'volatility',
  description: 'Bands a number of ATRs from an average; a close outside them shows a strong move.',
  formula:
    'mid = EMA(source, length), or the chosen average; upper, lower = mid ± scalar·ATR(atr_length)',
  differences:
    "Pine's function and pandas-ta take the width from an EMA of the true range over length bars: about 2% of the width away.",
  pane: 'price',
  parameters: {
    length: input.length(20),
    scalar: input.float(2, { label: 'Multiplier', min: 0, step: 0.1 }),
    atr_length: input.length(10, { label: 'ATR length' }),
    average: input.average('ema'),
    source: input.source('close'),
  },
  outputs: {
    upper: { label: 'Upper', color: 'purple', width: 1 },
    mid: { label: 'Middle', color: 'purple', width: 1, dash: 'dashed' },
    lower: { label: 'Lower', color: 'purple', width: 1 },
  },
  fills: [{ between: ['upper', 'lower'] }],
  compute: (bars, { source, length, scalar, atr_length, average: type }) =>
    kc(bars, source, length, scalar, atr_length, average(bars, source, length, type)),
});
