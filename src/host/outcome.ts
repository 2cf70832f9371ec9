import { messageOf } from '../core/errors.ts';
import type { Outcome, Problem } from './protocol.ts';

export function attempt<Value>(
  work: () => Value,
  problemOf: (error: unknown) => Problem = (error) => ({ message: messageOf(error) }),
): Outcome<Value> {
  try {
    return { value: work() };
  } catch (error) {
    return { problem: problemOf(error) };
  }
}

export function mapOutcome<From, To>(
  outcome: Outcome<From>,
  convert: (value: From) => To,
): Outcome<To> {
  return 'value' in outcome ? { value: convert(outcome.value) } : outcome;
}
