import { type BarSeries, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { apo } from '../momentum/apo.ts';
import { ad } from './ad.ts';

/** A fast EMA of the accumulation/distribution line, less a slow one. */
export function adosc(bars: BarSeries, fast: number, slow: number): Series {
  return apo(ad(bars), fast, slow);
}

export default indicator({
  id: 'adosc',
  name: 'Chaikin Oscillator',
  short: 'Chaikin Osc',
  category: 'volume',
  description: 'The momentum of accumulation; above zero, buying is gathering pace.',
  formula: 'EMA(A/D, fast) − EMA(A/D, slow)',
  differences: 'TA-Lib starts it differently, which fades with time.',
  pane: 'separate',
  parameters: { fast: input.length(3), slow: input.length(10) },
  format: 'volume',
  outputs: { value: { label: 'Chaikin Osc' } },
  levels: [0],
  compute: (bars, { fast, slow }) => ({ value: adosc(bars, fast, slow) }),
});
