import { indicator, input, ranked, type Series } from '../../src/core/engine/index.ts';

/** The percentage of the `length` previous values that are at or below this one. */
export function percentrank(source: Series, length: number): Series {
  return ranked(
    source,
    length + 1,
    (window, current) => (100 * (window.countUpTo(current) - 1)) / length,
  );
}

export default indicator({
  id: 'percentrank',
  name: 'Percent Rank',
  keywords: ['percentile'],
  category: 'statistics',
  description: 'The share of recent prices that this one matches or beats; 100 is a new high.',
  formula: '100·(how many of the length previous values are ≤ source) / length',
  pane: 'separate',
  parameters: { length: input.length(20, { max: 99_999 }), source: input.source('close') },
  outputs: { value: { label: 'Percent Rank' } },
  levels: [20, 50, 80],
  range: [0, 100],
  compute: (_bars, { source, length }) => ({ value: percentrank(source, length) }),
});
