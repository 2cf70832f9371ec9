import { indicator, input, type Series, weighted } from '../../src/core/engine/index.ts';

/** The mean under one arch of a sine. */
export function sinwma(source: Series, length: number): Series {
  return weighted(source, length, (position) =>
    Math.sin((Math.PI * (position + 1)) / (length + 1)),
  );
}

export default indicator({
  id: 'sinwma',
  name: 'Sine-Weighted Moving Average',
  short: 'SinWMA',
  category: 'averages',
  description: 'A smooth average whose weights follow half a sine wave.',
  formula: 'the mean under weights sin(π·i / (length + 1)), with i from 1 to length',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'SinWMA' } },
  compute: (_bars, { source, length }) => ({ value: sinwma(source, length) }),
});
