import { indicator, input, ranked, type Series } from '../../src/core/engine/index.ts';

/** The median of the last `length` values. */
export function median(source: Series, length: number): Series {
  return ranked(
    source,
    length,
    (window) => (window.nth((length - 1) >> 1) + window.nth(length >> 1)) / 2,
  );
}

export default indicator({
  id: 'median',
  name: 'Moving Median',
  short: 'Median',
  aliases: ['mm'],
  category: 'averages',
  description: 'The middle price of recent bars, which a single spike cannot move.',
  formula: 'the middle one of the last length values, or the mean of the middle two',
  differences: "TradingView's Median indicator takes hl2, and the lower of the middle two.",
  pane: 'price',
  parameters: { length: input.length(20), source: input.source('close') },
  outputs: { value: { label: 'Median' } },
  compute: (_bars, { source, length }) => ({ value: median(source, length) }),
});
