import { indicator, input, scan, type Series, weighted } from '../../src/core/engine/index.ts';

const bell = (age: number, sigma: number): number => Math.exp(-0.5 * (age / sigma) ** 2);

/** The mean size of the last `moves` changes in a window. */
function pace(window: Float64Array, moves: number): number {
  let path = 0;
  for (let bar = window.length - moves; bar < window.length; bar++)
    path += Math.abs(window[bar] - window[bar - 1]);
  return path / moves;
}

function adaptiveMean(window: Float64Array, sigma: number): number {
  const moves = window.length - 1;
  const excitement = pace(window, Math.ceil(moves / 4)) / pace(window, moves);
  const narrowed = sigma / (Number.isNaN(excitement) ? 1 : Math.min(2, Math.max(0.5, excitement)));
  let [weightedSum, weights] = [0, 0];
  for (const [position, value] of window.entries()) {
    const weight = bell(moves - position, narrowed);
    weightedSum += weight * value;
    weights += weight;
  }
  return weightedSum / weights;
}

/** The mean under half a bell curve, whose deviation is `width` times the length. */
export function gma(
  source: Series,
  length: number,
  width: number = 0.35,
  adaptive: boolean = false,
): Series {
  const sigma = width * length;
  if (adaptive) return scan(source, length, (window) => adaptiveMean(window, sigma));
  return weighted(source, length, (position) => bell(length - 1 - position, sigma));
}

export default indicator({
  id: 'gma',
  name: 'Gaussian Moving Average',
  short: 'GMA',
  category: 'averages',
  description:
    'Weights fade from the newest bar along a bell curve, which can narrow as volatility rises.',
  formula:
    "the mean under weights exp(−k²/(2σ²)), k bars ago, with σ = width·length; if adaptive, σ is divided by the mean size of the last ⌈(length − 1)/4⌉ of the window's length − 1 moves over that of them all, limited to 1/2…2",
  differences:
    'Published versions take the deviation in price as a number of bars, and so change with the price scale. The adaptive form here is an approximation that does not.',
  pane: 'price',
  parameters: {
    length: input.length(14),
    width: input.float(0.35, {
      description: 'As a share of the length.',
      min: 0.05,
      max: 10,
      step: 0.05,
    }),
    adaptive: input.bool(false, { label: 'Follow volatility' }),
    source: input.source('close'),
  },
  outputs: { value: { label: 'GMA' } },
  compute: (_bars, { source, length, width, adaptive }) => ({
    value: gma(source, length, width, adaptive),
  }),
});
