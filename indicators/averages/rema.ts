import {
  type BarSeries,
  constant,
  indicator,
  input,
  type Series,
} from '../../src/core/engine/index.ts';
import { barsFor } from '../basics/bars-for.ts';
import { smoothFrom } from '../basics/smooth.ts';
import { tr } from '../volatility/tr.ts';
import { sma } from './sma.ts';

/** An EMA whose speed is divided by one plus the true range's share of the price. */
export function rema(bars: BarSeries, source: Series, length: number): Series {
  const damping = tr(barsFor(bars, source)).div(source.abs()).add(1);
  return smoothFrom(source, constant(2 / (length + 1)).div(damping), sma(source, length), length);
}

export default indicator({
  id: 'rema',
  name: 'Range Exponential Moving Average',
  short: 'REMA',
  category: 'averages',
  description: 'An EMA that slows down on bars with a wide range.',
  formula:
    'y = y[1] + α·(source − y[1]) with α = (2/(length + 1)) / (1 + TR/|source|), starting from the first SMA',
  differences:
    'No trustworthy definition is published, so this is an approximation. The Regularized EMA has the same initials and is unrelated.',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'REMA' } },
  compute: (bars, { source, length }) => ({ value: rema(bars, source, length) }),
});
