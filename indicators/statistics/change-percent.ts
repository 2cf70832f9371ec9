import { indicator, input, type Series, styled } from '../../src/core/engine/index.ts';
import { change } from '../basics/change.ts';

/** The percentage change over `length` bars. Unlike `roc`, a rise is positive at negative prices too. */
export function changePercent(source: Series, length: number = 1): Series {
  return change(source, length).div(source.lag(length).abs()).mul(100);
}

export default indicator({
  id: 'change_percent',
  name: 'Percent Change',
  short: 'Change',
  keywords: ['returns'],
  category: 'statistics',
  description: "Each bar's gain or loss as a percentage.",
  formula: '100·(source − source[length]) / |source[length]|',
  pane: 'separate',
  parameters: { length: input.length(1), source: input.source('close') },
  format: 'percent',
  outputs: { value: { label: 'Change', style: 'columns', shades: { Loss: 'down', Gain: 'up' } } },
  compute(_bars, { source, length }) {
    const value = changePercent(source, length);
    return { value: styled(value, { shade: value.gte(0) }) };
  },
});
