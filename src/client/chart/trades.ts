import { create } from 'zustand';
import type { TestedTrade } from '../../languages/typescript/signal-test.ts';
import type { LoadedBars } from './results.ts';

interface Tested extends Pick<LoadedBars, 'epoch' | 'prepended'> {
  readonly trades: readonly TestedTrade[];
}

/** The trades of the signal test that is showing, and the bars that they are counted in. */
export const useTrades = create<{
  readonly tested?: Tested;
  /** The one that the chart was last asked to show. */
  readonly pointed?: TestedTrade;
}>(() => ({}));
