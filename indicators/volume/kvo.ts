import {
  type BarSeries,
  indicator,
  input,
  type Series,
  when,
} from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { change } from '../basics/change.ts';
import { count } from '../basics/history.ts';
import { apo } from '../momentum/apo.ts';

/** The MACD of volume signed by the typical price's direction. The first bar counts as falling. */
export function kvo(
  { hlc3, volume }: BarSeries,
  fast: number,
  slow: number,
  signalLength: number = 13,
): Record<'value' | 'signal', Series> {
  const holdsUp = when(count(hlc3).gt(1), change(hlc3).gte(0), 0);
  const value = apo(when(holdsUp, volume, volume.neg()), fast, slow);
  return { value, signal: ema(value, signalLength) };
}

export default indicator({
  id: 'kvo',
  name: 'Klinger Oscillator',
  short: 'KVO',
  category: 'volume',
  description: 'The long-run flow of volume against the short; crossing its signal marks a turn.',
  formula:
    's = volume where Δhlc3 ≥ 0, and otherwise −volume; value = EMA(s, fast) − EMA(s, slow); signal = EMA(value, signal)',
  differences:
    "pandas-ta and TradingView's library count an unchanged bar as 0, and the library's values are 100 times as large.",
  pane: 'separate',
  parameters: { fast: input.length(34), slow: input.length(55), signal: input.length(13) },
  format: 'volume',
  outputs: { value: { label: 'KVO', color: 'blue' }, signal: { label: 'Signal', color: 'orange' } },
  levels: [0],
  compute: (bars, { fast, slow, signal }) => kvo(bars, fast, slow, signal),
});
