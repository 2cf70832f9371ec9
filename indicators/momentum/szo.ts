import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { tema } from '../averages/tema.ts';
import { change } from '../basics/change.ts';

/** The TEMA of each bar's direction, scaled by the length (Khalil). */
export function szo(source: Series, length: number): Series {
  return tema(change(source).sign(), length).mul(100 / length);
}

export default indicator({
  id: 'szo',
  name: 'Sentiment Zone Oscillator',
  short: 'SZO',
  category: 'momentum',
  description: 'Counts up bars against down bars, to show when optimism or gloom is extreme.',
  formula: '100·TEMA(sign(Δsource), length) / length',
  pane: 'separate',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'SZO' } },
  levels: [0],
  compute: (_bars, { source, length }) => ({ value: szo(source, length) }),
});
