import { create } from 'zustand';
import type { TestedTrade } from '../../analysis/backtest.ts';
import type { Market } from './results.ts';

interface Tested extends Pick<Market, 'epoch' | 'prepended'> {
  readonly trades: readonly TestedTrade[];
}

/** The trades of the signal test that is showing, and the bars that they are counted in. */
export const useTrades = create<{
  readonly tested?: Tested;
  /** The one that the chart was last asked to show. */
  readonly pointed?: TestedTrade;
}>(() => ({}));
