import {
  type BarSeries,
  indicator,
  input,
  type Operand,
  type Series,
} from '../../src/core/engine/index.ts';
import { rma } from '../averages/rma.ts';
import { tr } from './tr.ts';

/** Wilder's average of the true range. */
export function atr(bars: BarSeries, length: Operand): Series {
  return rma(tr(bars), length);
}

export default indicator({
  id: 'atr',
  name: 'Average True Range',
  short: 'ATR',
  category: 'volatility',
  description: 'How far price moves in a typical bar, gaps included; used to size stops.',
  formula: 'RMA(TR, length)',
  differences: 'TA-Lib and pandas-ta leave out the first bar, which fades with time.',
  pane: 'separate',
  parameters: { length: input.length(14) },
  outputs: { value: { label: 'ATR' } },
  compute: (bars, { length }) => ({ value: atr(bars, length) }),
});
