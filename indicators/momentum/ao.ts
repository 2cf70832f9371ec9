import { type BarSeries, indicator, type Series, styled } from '../../src/core/engine/index.ts';
import { sma } from '../averages/sma.ts';
import { change } from '../basics/change.ts';

/** The 5-bar mean of the bar's middle, less the 34-bar one (Williams). */
export function ao({ hl2 }: BarSeries): Series {
  return sma(hl2, 5).sub(sma(hl2, 34));
}

export default indicator({
  id: 'ao',
  name: 'Awesome Oscillator',
  short: 'AO',
  category: 'momentum',
  description: 'Recent momentum against that of the last month or so; green bars are gaining.',
  formula: 'SMA(hl2, 5) − SMA(hl2, 34)',
  pane: 'separate',
  outputs: { value: { label: 'AO', style: 'columns', shades: { Falling: 'down', Rising: 'up' } } },
  compute(bars) {
    const value = ao(bars);
    return { value: styled(value, { shade: change(value).gt(0) }) };
  },
});
