import { indicator, input, type Series } from '../../src/core/engine/index.ts';
import { sma } from '../averages/sma.ts';
import { roc } from './roc.ts';

/** Smoothed rates of change, weighted 1, 2, 3, … in the order given, and their average (Pring). */
export function kst(
  source: Series,
  stages: readonly (readonly [roc: number, smoothing: number])[],
  signalLength: number = 9,
): Record<'value' | 'signal', Series> {
  const value = stages
    .map(([over, smoothing], n) => sma(roc(source, over), smoothing).mul(n + 1))
    .reduce((a, b) => a.add(b));
  return { value, signal: sma(value, signalLength) };
}

export default indicator({
  id: 'kst',
  name: 'Know Sure Thing',
  short: 'KST',
  category: 'momentum',
  description: 'Four rates of change in one line, to catch the larger swings.',
  formula: 'value = Σ k·SMA(ROC(source, rₖ), nₖ) for k from 1 to 4; signal = SMA(value, signal)',
  differences:
    "TradingView's defaults are the Classic preset. pandas-ta's values are 100 times as large.",
  pane: 'separate',
  parameters: {
    r1: input.length(10, { label: 'ROC 1' }),
    r2: input.length(13, { label: 'ROC 2' }),
    r3: input.length(15, { label: 'ROC 3' }),
    r4: input.length(20, { label: 'ROC 4' }),
    n1: input.length(10, { label: 'Smoothing 1' }),
    n2: input.length(13, { label: 'Smoothing 2' }),
    n3: input.length(15, { label: 'Smoothing 3' }),
    n4: input.length(9, { label: 'Smoothing 4' }),
    signal: input.length(9),
    source: input.source('close'),
  },
  presets: { Classic: { r1: 10, r2: 15, r3: 20, r4: 30, n1: 10, n2: 10, n3: 10, n4: 15 } },
  outputs: { value: { label: 'KST', color: 'blue' }, signal: { label: 'Signal', color: 'orange' } },
  levels: [0],
  compute: (_bars, { source, r1, r2, r3, r4, n1, n2, n3, n4, signal }) =>
    kst(
      source,
      [
        [r1, n1],
        [r2, n2],
        [r3, n3],
        [r4, n4],
      ],
      signal,
    ),
});
