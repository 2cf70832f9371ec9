import { indicator, input, map, type Series } from '../../src/engine/index.ts';
import { rma } from '../averages/rma.ts';
import { change } from '../basics/change.ts';

const upShare = (rise: number, movement: number): number =>
  movement === 0 ? 100 : 100 * (rise / movement);

/** Recent rises as a percentage of all recent movement (Wilder). It is 100 when nothing fell. */
export function rsi(source: Series, length: number): Series {
  const move = change(source);
  return map([rma(move.max(0), length), rma(move.abs(), length)], upShare);
}

export default indicator({
  id: 'rsi',
  name: 'Relative Strength Index',
  short: 'RSI',
  category: 'momentum',
  description: 'Runs from 0 to 100; above 70 is called overbought, and below 30 oversold.',
  formula: '100 · RMA(max(Δsource, 0), length) / RMA(|Δsource|, length)',
  differences: 'pandas-ta starts it differently, which fades with time.',
  pane: 'separate',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'RSI', color: 'purple' } },
  levels: [30, 50, 70],
  fills: [{ between: [70, 30] }],
  compute: (_bars, { source, length }) => ({ value: rsi(source, length) }),
});
