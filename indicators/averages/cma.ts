import {
  indicator,
  input,
  operators,
  recur,
  rolling,
  type Series,
} from '../../src/core/engine/index.ts';

type Level = Record<'value', number>;

function step({ value }: Level, mean: number, noise: number): Level {
  const distance = mean - value;
  const share = noise === 0 || distance === 0 ? 1 : Math.max(0, 1 - noise / (distance * distance));
  return { value: Number.isNaN(value) ? mean : value + share * distance };
}

/** An SMA that is followed only as far as its move exceeds the variance (Uhl). */
export function cma(source: Series, length: number): Series {
  const { mean, variance: noise } = rolling(source, length, operators.moments);
  return recur([mean, noise], { value: NaN }, step).value;
}

export default indicator({
  id: 'cma',
  name: 'Corrective Moving Average',
  short: 'CMA',
  keywords: ['corrected moving average'],
  category: 'averages',
  description: 'Stays flat until the simple average has moved by more than the noise.',
  formula:
    'g = SMA(source, length) − y[1]; y = y[1] + k·g with k = max(0, 1 − variance/g²), starting from the first SMA',
  pane: 'price',
  parameters: { length: input.length(35), source: input.source('close') },
  outputs: { value: { label: 'CMA' } },
  compute: (_bars, { source, length }) => ({ value: cma(source, length) }),
});
