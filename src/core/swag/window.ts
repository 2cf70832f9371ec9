import type { Aggregator, Monoid } from './aggregator.ts';
import { Amta } from './algorithms/amta.ts';
import { DabaLite } from './algorithms/daba-lite.ts';
import { Daba } from './algorithms/daba.ts';
import { InOrderFiba } from './algorithms/fiba/fiba.ts';
import { FlatFit } from './algorithms/flatfit.ts';
import { Ioa } from './algorithms/ioa.ts';
import { Reactive } from './algorithms/reactive.ts';
import { Recalc } from './algorithms/recalc.ts';
import { SubtractOnEvict } from './algorithms/soe.ts';
import { TwoStacksLite } from './algorithms/two-stacks-lite.ts';
import { TwoStacks } from './algorithms/two-stacks.ts';
import { type AlgorithmId, checkId, invertible, type Requirement } from './catalogue.ts';
import { checkWhole } from './check.ts';
import type { Operator } from './operator.ts';

/** A first-in, first-out window. */
export interface Window<Input, Output> {
  readonly size: number;
  /** Adds a value as the newest. */
  insert(value: Input): void;
  /** Removes the oldest value. It is an error if there is none. */
  evict(): void;
  /** Removes the `count` oldest values. It is an error, and none is removed, if there are fewer. */
  evictMany(count: number): void;
  /** The operator's answer for all the values, oldest first. */
  query(): Output;
}

/** An empty first-in, first-out window on the named algorithm. */
export function createWindow<Id extends AlgorithmId, Input, Partial, Output>(
  id: Id,
  operator: Operator<Input, Partial, Output> & Requirement<Id, NoInfer<Partial>>,
): Window<Input, Output> {
  checkId(id);
  return new CheckedWindow(createAggregator<Partial>(id, operator), operator);
}

function createAggregator<Partial>(id: AlgorithmId, monoid: Monoid<Partial>): Aggregator<Partial> {
  switch (id) {
    case 'recalc':
      return new Recalc(monoid);
    case 'soe':
      return new SubtractOnEvict(invertible(monoid));
    case 'two-stacks':
      return new TwoStacks(monoid);
    case 'two-stacks-lite':
      return new TwoStacksLite(monoid);
    case 'daba':
      return new Daba(monoid);
    case 'daba-lite':
      return new DabaLite(monoid);
    case 'ioa':
      return new Ioa(monoid);
    case 'flatfit':
      return new FlatFit(monoid);
    case 'reactive':
      return new Reactive(monoid);
    case 'amta':
      return new Amta(monoid);
    case 'fiba':
      return new InOrderFiba(monoid);
  }
}

/** Checks, lifts and lowers, so that no algorithm has to. */
export class CheckedWindow<Input, Partial, Output> implements Window<Input, Output> {
  readonly aggregator: Aggregator<Partial>;
  private readonly operator: Operator<Input, Partial, Output>;

  constructor(aggregator: Aggregator<Partial>, operator: Operator<Input, Partial, Output>) {
    this.aggregator = aggregator;
    this.operator = operator;
  }

  get size(): number {
    return this.aggregator.size;
  }

  insert(value: Input): void {
    this.aggregator.insert(this.operator.lift(value));
  }

  evict(): void {
    if (this.size === 0) throw new RangeError('Cannot evict from an empty window.');
    this.aggregator.evict();
  }

  evictMany(count: number): void {
    const { aggregator, size } = this;
    checkWhole('The number of values to evict', count, 0);
    if (count > size) {
      const window = size === 0 ? 'an empty window' : `a window that holds ${size}`;
      throw new RangeError(`Cannot evict ${count} from ${window}.`);
    }
    if (aggregator.evictMany) aggregator.evictMany(count);
    else for (let n = 0; n < count; n++) aggregator.evict();
  }

  query(): Output {
    return this.operator.lower(this.aggregator.query());
  }
}
