import { indicator, type Plot, type Series } from '../../src/core/engine/index.ts';
import { average } from '../basics/average.ts';
import { barsFor } from '../basics/bars-for.ts';
import { input } from '../basics/input.ts';
import { atr } from './atr.ts';

const level = (label: string, dash: Plot['dash']): Plot => ({
  label,
  color: 'grey',
  width: 1,
  dash,
});

export default indicator({
  id: 'atr_levels',
  name: 'ATR Levels',
  category: 'volatility',
  description: 'Lines one, two and three ATRs either side of an average, for targets and stops.',
  formula: 'mid = the chosen average; upperK, lowerK = mid ± K·ATR(atr_length) for K from 1 to 3',
  pane: 'price',
  parameters: {
    length: input.length(20),
    atr_length: input.length(14, { label: 'ATR length' }),
    average: input.average('ema'),
    source: input.source('close'),
  },
  outputs: {
    mid: { label: 'Middle' },
    upper1: level('+1 ATR', 'dotted'),
    upper2: level('+2 ATR', 'dashed'),
    upper3: level('+3 ATR', 'solid'),
    lower1: level('−1 ATR', 'dotted'),
    lower2: level('−2 ATR', 'dashed'),
    lower3: level('−3 ATR', 'solid'),
  },
  fills: [{ between: ['upper1', 'lower1'] }],
  compute(bars, { source, length, atr_length, average: type }) {
    const mid = average(bars, source, length, type);
    const at = (steps: number): Series =>
      mid.add(atr(barsFor(bars, source), atr_length).mul(steps));
    return {
      mid,
      upper1: at(1),
      upper2: at(2),
      upper3: at(3),
      lower1: at(-1),
      lower2: at(-2),
      lower3: at(-3),
    };
  },
});
