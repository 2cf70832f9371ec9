import { type Series, when } from '../../src/core/engine/index.ts';
import { ema } from '../averages/ema.ts';
import { change } from './change.ts';
import { lagOr } from './history.ts';

/**
 * The percentage of `amount` that came on rising closes, less that on falling ones. It is 0 while
 * undefined, and has no value at a gap.
 */
export function zone(close: Series, amount: Series, length: number): Series {
  const balance = ema(change(close).sign().mul(amount), length).div(ema(amount, length));
  const isGap = lagOr(close, 1, close).add(amount).isMissing();
  return when(isGap.not(), balance.mul(100).orElse(0));
}
