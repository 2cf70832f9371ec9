/* What a signal test is given and gives back, as a research script sees it. */

/** Shares are fractions: 0.001 is a tenth of a percent. */
export interface Rules {
  /** With `'both'`, the exit signal goes short and the entry signal goes long again. By default long. */
  readonly side?: 'long' | 'short' | 'both';
  /** The share of each fill's value that it costs. */
  readonly fee?: number;
  /** How far from the entry price a trade is closed, against it and for it. */
  readonly stop?: number;
  readonly target?: number;
  /** The last share of the bars, which is tested and reported apart. */
  readonly holdOut?: number;
}

export interface Fill {
  readonly bar: number;
  readonly time: number;
  readonly price: number;
}

export interface TestedTrade {
  readonly isLong: boolean;
  readonly entry: Fill;
  readonly exit: Fill;
  readonly reason: 'signal' | 'stop' | 'target' | 'end';
  /** As a share of the equity, after fees. */
  readonly gain: number;
}

export interface Performance {
  readonly from: number;
  readonly to: number;
  readonly gain: number;
  readonly cagr: number;
  /** The deepest fall of the equity at a close, as a share of its peak. */
  readonly drawdown: number;
  readonly trades: number;
  readonly winRate: number;
  /** From the first open to the last close, with no fees. */
  readonly holdGain: number;
}

export interface SignalTest {
  /** The tested part, and then the held-out one if there is any. */
  readonly parts: readonly Performance[];
  readonly trades: readonly TestedTrade[];
  /** At each bar's close, from a start of 1. */
  readonly equity: Float64Array;
  readonly hold: Float64Array;
  /** Why there is no trade, if there is none. */
  readonly note?: string;
}
