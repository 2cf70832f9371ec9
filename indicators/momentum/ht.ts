import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { lagOr } from '../basics/history.ts';

/** Ehlers' four-tap Hilbert transformer. */
export function ht(source: Series): Series {
  const ago = (bars: number): Series => lagOr(source, bars, 0);
  return source
    .sub(ago(6))
    .mul(0.0962)
    .add(ago(2).sub(ago(4)).mul(0.5769));
}

export default indicator({
  id: 'ht',
  name: 'Hilbert Transform',
  short: 'HT',
  category: 'momentum',
  description: 'The short cycle in price, shifted by a quarter turn so that it leads.',
  formula:
    '0.0962·(source − source[6]) + 0.5769·(source[2] − source[4]), with 0 for bars before the first',
  differences:
    "This is the function of TradingView's library, and none of TA-Lib's HT functions. Its first six values are large, as they are there.",
  pane: 'separate',
  parameters: { source: input.source('close') },
  outputs: { value: { label: 'HT' } },
  levels: [0],
  compute: (_bars, { source }) => ({ value: ht(source) }),
});
