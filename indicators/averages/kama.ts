import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { change } from '../basics/change.ts';
import { smoothFrom } from '../basics/smooth.ts';
import { sum } from '../basics/sum.ts';

/** An exponential average whose speed follows the efficiency ratio of the last `length` bars. */
export function kama(source: Series, length: number, fast: number = 2, slow: number = 30): Series {
  const move = change(source);
  const efficiency = change(source, length).abs().div(sum(move.abs(), length));
  const [fastest, slowest] = [2 / (fast + 1), 2 / (slow + 1)];
  const speed = efficiency.mul(fastest - slowest).add(slowest);
  const alpha = speed.mul(speed);
  return smoothFrom(source, alpha, source.lag(1).add(alpha.mul(move)), 1 / slowest ** 2);
}

export default indicator({
  id: 'kama',
  name: 'Kaufman Adaptive Moving Average',
  short: 'KAMA',
  keywords: ['adma', 'efficiency ratio'],
  category: 'averages',
  description: 'Speeds up when price moves straight, and almost stops in a choppy market.',
  formula:
    'r = |source − source[length]| / SUM(|Δsource|, length); α = (s + r·(f − s))², with f = 2/(fast + 1) and s = 2/(slow + 1); y = y[1] + α·(source − y[1])',
  differences:
    'TA-Lib fixes fast at 2 and slow at 30. pandas-ta starts it differently, which fades with time.',
  pane: 'price',
  parameters: {
    length: input.length(10),
    fast: input.length(2),
    slow: input.length(30),
    source: input.source('close'),
  },
  outputs: { value: { label: 'KAMA' } },
  compute: (_bars, { source, length, fast, slow }) => ({ value: kama(source, length, fast, slow) }),
});
