import type { LiveIndicator } from '../src/index.ts';

export const BARS = 200_000;

export type Case = readonly [name: string, id: string, parameters: Record<string, number>];

export const CASES: readonly Case[] = [
  ['SMA 20', 'sma', { length: 20 }],
  ['SMA 200', 'sma', { length: 200 }],
  ['Highest 20', 'highest', { length: 20 }],
  ['Highest 200', 'highest', { length: 200 }],
  ['EMA 20', 'ema', { length: 20 }],
  ['RSI 14', 'rsi', { length: 14 }],
  ['MACD', 'macd', { fast: 12, slow: 26, signal: 9 }],
  ['Bollinger 20', 'bbands', { length: 20 }],
  ['Bollinger 200', 'bbands', { length: 200 }],
  ['Stochastic 14', 'stoch', { k: 14 }],
];

/** Every length changes in every round, so nothing computed before can be reused. */
export function changeOf(live: LiveIndicator, parameters: Case[2]): (round: number) => unknown {
  return (round) => {
    live.setParameters(
      Object.fromEntries(
        Object.entries(parameters).map(([key, length]) => [key, length + (round % 2)]),
      ),
    );
    return live.values();
  };
}
