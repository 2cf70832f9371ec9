import { indicator, input, type Series, weighted } from '../../src/core/engine/index.ts';

/** The mean under a triangle of weights that peaks a third of the way back (McCormick). */
export function qma(source: Series, length: number): Series {
  const peak = length / 3;
  return weighted(source, length, (position) => {
    const age = length - position;
    return age <= peak ? age / peak : (length + 1 - age) / (length + 1 - peak);
  });
}

export default indicator({
  id: 'qma',
  name: 'Quick Moving Average',
  short: 'QMA',
  category: 'averages',
  description: 'A triangular average with its peak moved towards the newest bars.',
  formula:
    'the mean under weights i/p up to p = length/3 and (length + 1 − i)/(length + 1 − p) after it, with i = 1 for the newest bar',
  pane: 'price',
  parameters: { length: input.length(14), source: input.source('close') },
  outputs: { value: { label: 'QMA' } },
  compute: (_bars, { source, length }) => ({ value: qma(source, length) }),
});
