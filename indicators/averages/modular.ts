import { checkLength, indicator, input, recur, type Series } from '../../src/core/engine/index.ts';

type Filter = Record<'top' | 'bottom' | 'topShare' | 'value', number>;

function step(previous: Filter, price: number, alpha: number, beta: number, z: number): Filter {
  const isFirst = Number.isNaN(previous.value);
  const a = isFirst ? price : z * price + (1 - z) * previous.value;
  const top = isFirst ? a : Math.max(a, a + (1 - alpha) * (previous.top - a));
  const bottom = isFirst ? a : Math.min(a, a + (1 - alpha) * (previous.bottom - a));
  const topShare = a === top ? beta : a === bottom ? 1 - beta : previous.topShare;
  return { top, bottom, topShare, value: bottom + topShare * (top - bottom) };
}

/** A blend of a decaying top and bottom. A `z` below 1 feeds the result back into the input. */
export function modular(source: Series, length: number, beta: number = 0.8, z: number = 1): Series {
  checkLength(length);
  return recur(
    [source, 2 / (length + 1), beta, z],
    { top: 0, bottom: 0, topShare: 0, value: NaN },
    step,
    { memory: (length + 1) / 2 / z },
  ).value;
}

export default indicator({
  id: 'modular',
  name: 'Modular Filter',
  short: 'Modular',
  category: 'averages',
  description: 'Rides the top of price in a rise and its bottom in a fall; beta says how closely.',
  formula:
    'T = max(a, EMA step from T) and B = min(a, EMA step from B), where a is the source, or with feedback z·source + (1 − z)·y[1]; y = beta·T + (1 − beta)·B after a touches T, and the reverse after it touches B',
  pane: 'price',
  parameters: {
    length: input.length(14),
    beta: input.float(0.8, { min: 0, max: 1, step: 0.1 }),
    feedback: input.bool(false),
    z: input.float(0.5, {
      label: 'Price weight',
      description: 'With feedback, the share of the input that is price.',
      min: 0.01,
      max: 1,
      step: 0.01,
    }),
    source: input.source('close'),
  },
  outputs: { value: { label: 'Modular' } },
  compute: (_bars, { source, length, beta, feedback, z }) => ({
    value: modular(source, length, beta, feedback ? z : 1),
  }),
});
