import { indicator, input, type Operand, type Series } from '../../src/core/engine/index.ts';
import { ema } from './ema.ts';

/** Six chained EMAs, of which the last four are blended by the volume factor `a`. */
export function t3(source: Series, length: Operand, a: number = 0.7): Series {
  const e3 = ema(ema(ema(source, length), length), length);
  const e4 = ema(e3, length);
  const e5 = ema(e4, length);
  const e6 = ema(e5, length);
  const b = 1 + a;
  return e3
    .mul(b ** 3)
    .sub(e4.mul(3 * a * b ** 2))
    .add(e5.mul(3 * a ** 2 * b))
    .sub(e6.mul(a ** 3));
}

export default indicator({
  id: 't3',
  name: 'Tillson T3',
  short: 'T3',
  category: 'averages',
  description: 'A silky line from six chained EMAs that still keeps up with price.',
  formula:
    '−a³·e₆ + 3a²(1 + a)·e₅ − 3a(1 + a)²·e₄ + (1 + a)³·e₃, where each e is the EMA of the one before',
  differences: "TradingView's library and pandas-ta start it differently, which fades with time.",
  pane: 'price',
  parameters: {
    length: input.length(5),
    a: input.float(0.7, { label: 'Volume factor', min: 0, max: 1, step: 0.05 }),
    source: input.source('close'),
  },
  outputs: { value: { label: 'T3' } },
  compute: (_bars, { source, length, a }) => ({ value: t3(source, length, a) }),
});
