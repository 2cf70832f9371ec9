import {
  type BarSeries,
  indicator,
  input,
  type Series,
  when,
} from '../../src/core/engine/index.ts';
import { change } from '../basics/change.ts';

const DAY = 86_400_000;

/** The yearly percentage growth that the last `length` bars amount to. */
export function cagr({ time }: BarSeries, source: Series, length: number): Series {
  const days = change(time, length).div(DAY);
  const yearly = source.div(source.lag(length)).log().mul(365).div(days).exp();
  return when(days.gte(1), yearly.sub(1).mul(100));
}

export default indicator({
  id: 'cagr',
  name: 'Compound Annual Growth Rate',
  short: 'CAGR',
  keywords: ['annualised return'],
  category: 'statistics',
  description: 'The return over the length, as if it had gone on at that rate for a year.',
  formula:
    '100·((source / source[length])^(365 days / the time between them) − 1), with no value over less than a day',
  pane: 'separate',
  parameters: { length: input.length(252), source: input.source('close') },
  outputs: { value: { label: 'CAGR' } },
  format: 'percent',
  levels: [0],
  compute: (bars, { source, length }) => ({ value: cagr(bars, source, length) }),
});
