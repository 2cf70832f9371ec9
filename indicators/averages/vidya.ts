import { indicator, input, type Series, when } from '../../src/core/engine/index.ts';
import { smoothFrom } from '../basics/smooth.ts';
import { cmo } from '../momentum/cmo.ts';
import { sma } from './sma.ts';

/** An EMA slowed by the Chande Momentum Oscillator over `momentumLength` bars. */
export function vidya(source: Series, length: number, momentumLength: number = length): Series {
  const alpha = cmo(source, momentumLength)
    .abs()
    .mul(2 / (length + 1) / 100);
  // It starts on the bar before the momentum does, or as soon after as the mean exists.
  const isDue = source
    .lag(momentumLength - 1)
    .isMissing()
    .not();
  // In a random walk, the momentum is about 1 / √length of its most.
  const memory = ((length + 1) / 2) * Math.sqrt(momentumLength) * 1.5;
  return smoothFrom(source, alpha, when(isDue, sma(source, length)), memory);
}

export default indicator({
  id: 'vidya',
  name: 'Variable Index Dynamic Average',
  short: 'VIDYA',
  category: 'averages',
  description: 'An EMA that moves only as fast as momentum is one-sided.',
  formula:
    'y = y[1] + α·(source − y[1]) with α = 2/(length + 1) · |CMO(length)|/100, starting from the first SMA',
  differences: 'pandas-ta starts from 0, and takes hundreds of bars to recover.',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'VIDYA' } },
  compute: (_bars, { source, length }) => ({ value: vidya(source, length) }),
});
