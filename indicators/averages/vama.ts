import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { ema } from './ema.ts';
import { midpoint } from './midpoint.ts';

/** An EMA plus the midpoint of the source's recent distances from it. */
export function vama(source: Series, length: number, lookback: number = 10): Series {
  const base = ema(source, length);
  return base.add(midpoint(source.sub(base), lookback));
}

export default indicator({
  id: 'vama',
  name: 'Volatility-Adjusted Moving Average',
  short: 'VAMA',
  category: 'averages',
  description: 'An EMA shifted to the middle of where price has lately strayed from it.',
  formula:
    'e = EMA(source, length); y = e + (HH(source − e, lookback) + LL(source − e, lookback)) / 2',
  differences: "Unrelated averages share this name; this one is Joris Duyck's.",
  pane: 'price',
  parameters: {
    length: input.length(14),
    lookback: input.length(10),
    source: input.source('close'),
  },
  outputs: { value: { label: 'VAMA' } },
  compute: (_bars, { source, length, lookback }) => ({ value: vama(source, length, lookback) }),
});
