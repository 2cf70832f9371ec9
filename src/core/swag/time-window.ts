import type { Entry, Merge, Monoid, TimeAggregator } from './aggregator.ts';
import { Fiba } from './algorithms/fiba/fiba.ts';
import { Reactive } from './algorithms/reactive.ts';
import { Recalc } from './algorithms/recalc.ts';
import { UnorderedSubtractOnEvict } from './algorithms/soe.ts';
import { Timeline } from './algorithms/timeline.ts';
import {
  type AlgorithmId,
  algorithms,
  checkId,
  invertible,
  type Requirement,
} from './catalogue.ts';
import type { Operator } from './operator.ts';

/** A window whose values have times, and may come and go in any order. */
export interface TimeWindow<Input, Output> {
  /** The number of different times. */
  readonly size: number;
  /** The oldest time, if there is any. */
  readonly oldest: number | undefined;
  /** Adds a value. If the time is taken, the value is combined after what is there. */
  insert(time: number, value: Input): void;
  /** The same as inserting each in turn. They need not be sorted. */
  insertAll(entries: Iterable<readonly [time: number, value: Input]>): void;
  /** Adds a value, in place of whatever is at that time. */
  set(time: number, value: Input): void;
  /** Removes whatever is at that time, which may be nothing. */
  evict(time: number): void;
  /** Removes everything up to and including that time. */
  evictUpTo(time: number): void;
  /** The operator's answer for all the values, in order of time. */
  query(): Output;
  /** The answer for the values from one time to another, both included. */
  rangeQuery(from: number, to: number): Output;
}

/** An empty time window on `fiba`, `recalc`, `reactive` or, for a commutative operator, `soe`. */
export function createTimeWindow<Id extends AlgorithmId, Input, Partial, Output>(
  id: Id,
  operator: Operator<Input, Partial, Output> & Requirement<Id, NoInfer<Partial>>,
): TimeWindow<Input, Output> {
  checkId(id);
  return new CheckedTimeWindow(createAggregator<Partial>(id, operator), operator);
}

function createAggregator<Partial>(
  id: AlgorithmId,
  monoid: Monoid<Partial>,
): TimeAggregator<Partial> {
  if (id === 'fiba') return new Fiba(monoid);
  if (id === 'recalc') return new Timeline(new Recalc(monoid));
  if (id === 'reactive') return new Timeline(new Reactive(monoid));
  if (id === 'soe') return new Timeline(new UnorderedSubtractOnEvict(invertible(monoid)));
  const able = algorithms.filter(({ order }) => order === 'any').map((algorithm) => algorithm.id);
  throw new RangeError(
    `The algorithm "${id}" takes values only in order, so it cannot run a time window. Choose from ${able.join(', ')}.`,
  );
}

/** Checks, lifts and lowers, so that no algorithm has to. */
export class CheckedTimeWindow<Input, Partial, Output> implements TimeWindow<Input, Output> {
  readonly aggregator: TimeAggregator<Partial>;
  private readonly operator: Operator<Input, Partial, Output>;
  private readonly combine: Merge<Partial>;

  constructor(aggregator: TimeAggregator<Partial>, operator: Operator<Input, Partial, Output>) {
    this.aggregator = aggregator;
    this.operator = operator;
    this.combine = operator.combine.bind(operator);
  }

  get size(): number {
    return this.aggregator.size;
  }

  get oldest(): number | undefined {
    return this.aggregator.oldest;
  }

  insert(time: number, value: Input): void {
    this.aggregator.put(checkTime(time), this.operator.lift(value), this.combine);
  }

  insertAll(entries: Iterable<Entry<Input>>): void {
    const lifted = Array.from(entries, ([time, value]): [number, Partial] => [
      checkTime(time),
      this.operator.lift(value),
    ]);
    // The sort is stable, so values at one time are combined in the order given.
    lifted.sort((a, b) => a[0] - b[0]);
    const distinct: [number, Partial][] = [];
    for (const entry of lifted) {
      const last = distinct.at(-1);
      if (last?.[0] === entry[0]) last[1] = this.combine(last[1], entry[1]);
      else distinct.push(entry);
    }
    this.aggregator.putAll(distinct, this.combine);
  }

  set(time: number, value: Input): void {
    this.aggregator.put(checkTime(time), this.operator.lift(value), replace);
  }

  evict(time: number): void {
    this.aggregator.remove(checkTime(time));
  }

  evictUpTo(time: number): void {
    this.aggregator.removeUpTo(checkBound(time));
  }

  query(): Output {
    return this.operator.lower(this.aggregator.query());
  }

  rangeQuery(from: number, to: number): Output {
    const isEmpty = checkBound(from) > checkBound(to);
    return this.operator.lower(isEmpty ? this.operator.identity : this.aggregator.range(from, to));
  }
}

function replace<Partial>(_held: Partial, arriving: Partial): Partial {
  return arriving;
}

function checkTime(time: number): number {
  if (Number.isFinite(time)) return time;
  const given = typeof time === 'number' ? time : `a value of type ${typeof time}`;
  throw new RangeError(`A time must be a finite number, not ${given}.`);
}

/** The end of a range may also be infinite. */
function checkBound(time: number): number {
  return time === Infinity || time === -Infinity ? time : checkTime(time);
}
