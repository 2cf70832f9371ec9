import { checkLength, indicator, input, type Series } from '../../src/core/engine/index.ts';
import { smooth } from '../basics/smooth.ts';

/** `poles` exponential stages in a row, tuned so that together they cut off at a period of `length`. */
export function gauss(source: Series, length: number, poles: number = 4): Series {
  checkLength(length);
  const b = (1 - Math.cos((2 * Math.PI) / length)) / (2 ** (1 / poles) - 1);
  const alpha = Math.sqrt(b * b + 2 * b) - b;
  return Array.from({ length: poles }).reduce((stage: Series) => smooth(stage, alpha), source);
}

export default indicator({
  id: 'gauss',
  name: 'Ehlers Gaussian Filter',
  short: 'Gauss',
  category: 'averages',
  description:
    'Cuts out swings shorter than its length with little lag; more poles cut more sharply.',
  formula:
    'b = (1 − cos(2π/length)) / (2^(1/poles) − 1); α = √(b² + 2b) − b; y = y[1] + α·(x − y[1]), applied once for each pole',
  pane: 'price',
  parameters: {
    length: input.length(14, { min: 2 }),
    poles: input.int(4, { min: 1, max: 4 }),
    source: input.source('close'),
  },
  outputs: { value: { label: 'Gauss' } },
  compute: (_bars, { source, length, poles }) => ({ value: gauss(source, length, poles) }),
});
