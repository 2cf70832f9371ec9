/*
 * Two-Stacks is a queue made of two stacks, in which every item carries the aggregate of itself
 * and all beneath it.
 *
 *              front                back
 *     top →   a   abc              e   de    ← top
 *             b   bc               d   d
 *             c   c
 *           value aggregate      value aggregate
 *
 *     window = abc · de
 *
 * Inserts push on the back and evictions pop the front. When the front runs out, the back is
 * flipped onto it. That takes n combines, but each item is flipped only once.
 */
import type { Aggregator, Monoid } from '../aggregator.ts';

interface Stack<Partial> {
  readonly values: Partial[];
  readonly aggregates: Partial[];
}

export class TwoStacks<Partial> implements Aggregator<Partial> {
  readonly front: Stack<Partial> = { values: [], aggregates: [] };
  readonly back: Stack<Partial> = { values: [], aggregates: [] };
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
  }

  get size(): number {
    return this.front.values.length + this.back.values.length;
  }

  insert(partial: Partial): void {
    push(this.back, partial, this.monoid.combine(this.totalOf(this.back), partial));
  }

  evict(): void {
    if (this.front.values.length === 0) this.flip();
    pop(this.front);
  }

  query(): Partial {
    return this.monoid.combine(this.totalOf(this.front), this.totalOf(this.back));
  }

  private flip(): void {
    while (this.back.values.length > 0) {
      const value = pop(this.back);
      push(this.front, value, this.monoid.combine(value, this.totalOf(this.front)));
    }
  }

  private totalOf({ aggregates }: Stack<Partial>): Partial {
    return aggregates.length > 0 ? aggregates[aggregates.length - 1] : this.monoid.identity;
  }
}

function push<Partial>(stack: Stack<Partial>, value: Partial, aggregate: Partial): void {
  stack.values.push(value);
  stack.aggregates.push(aggregate);
}

function pop<Partial>(stack: Stack<Partial>): Partial {
  stack.aggregates.pop();
  return stack.values.pop() as Partial;
}
