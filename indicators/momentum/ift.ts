import { indicator, input, map, type Series } from '../../src/core/engine/index.ts';

/** The hyperbolic tangent. */
export function ift(source: Series): Series {
  return map([source], Math.tanh);
}

export default indicator({
  id: 'ift',
  name: 'Inverse Fisher Transform',
  short: 'IFT',
  category: 'momentum',
  description:
    'Squeezes its source into −1…1; give it an oscillator near zero, such as the Z-Score.',
  formula: 'tanh(source)',
  differences: 'Many scripts rescale and smooth an RSI first; this does neither.',
  pane: 'separate',
  parameters: { source: input.source('close') },
  outputs: { value: { label: 'IFT' } },
  levels: [-0.5, 0, 0.5],
  range: [-1, 1],
  compute: (_bars, { source }) => ({ value: ift(source) }),
});
