/*
 * IOA, the Imperative Okasaki Aggregator, is Okasaki's real-time queue with an aggregate in every
 * cell. Front and back are linked lists, and a cell's aggregate covers it and all that follow it.
 *
 *     front → a…g → b…g → (rotation)                back → h
 *                    ↑ schedule
 *
 *     rotation:  oldFront → c      oldBack → de → d      reversed → fg → g
 *
 *     window = a…g · h
 *
 * When the back outgrows the front, the two are rotated into a new front, but lazily: only its
 * first cell is built, and the rest is left as a suspended rotation. A cell's aggregate can be had
 * without its successors, as oldFront · oldBack · reversed. Every operation moves the schedule on
 * by one cell, building it if need be. The schedule is as long as the front less the back, so the
 * whole front is built before the next rotation is due.
 *
 * Tangwongsan, Hirzel and Schneider, DEBS 2017.
 */
import type { Aggregator, Monoid } from '../aggregator.ts';

export interface Cell<Partial> {
  readonly value: Partial;
  aggregate: Partial;
  next: List<Partial>;
}

export type List<Partial> = Cell<Partial> | undefined;

/** Stands for `oldFront`, then `oldBack` turned round, then `reversed`. */
interface Rotation<Partial> {
  readonly oldFront: List<Partial>;
  /** Always one longer than `oldFront`. */
  readonly oldBack: Cell<Partial>;
  readonly reversed: List<Partial>;
}

export class Ioa<Partial> implements Aggregator<Partial> {
  size: number = 0;
  /** Oldest first. */
  front: List<Partial> = undefined;
  /** Newest first. */
  back: List<Partial> = undefined;
  /** The cell of the front whose successor is the next to be built. */
  schedule: List<Partial> = undefined;
  /** What follows the schedule's cell, if that is not built yet. */
  rotation: Rotation<Partial> | undefined = undefined;
  private readonly monoid: Monoid<Partial>;

  constructor(monoid: Monoid<Partial>) {
    this.monoid = monoid;
  }

  insert(partial: Partial): void {
    const { back } = this;
    const aggregate = back ? this.monoid.combine(back.aggregate, partial) : partial;
    this.back = { value: partial, aggregate, next: back };
    this.size++;
    if (this.schedule) this.advance(this.schedule);
    else this.rotate();
  }

  evict(): void {
    // The schedule goes first, because the oldest cell's successor may not be built yet.
    const { schedule } = this;
    if (schedule) this.advance(schedule);
    this.front = this.front!.next;
    this.size--;
    if (!schedule) this.rotate();
  }

  query(): Partial {
    const { front, back } = this;
    if (!front) return this.monoid.identity;
    return back ? this.monoid.combine(front.aggregate, back.aggregate) : front.aggregate;
  }

  private advance(schedule: Cell<Partial>): void {
    if (this.rotation) schedule.next = this.build(this.rotation);
    this.schedule = schedule.next;
  }

  /** The back has just become one longer than the front. */
  private rotate(): void {
    this.front = this.build({ oldFront: this.front, oldBack: this.back!, reversed: undefined });
    this.schedule = this.front;
    this.back = undefined;
  }

  /**
   * Builds a rotation's first cell, turns round one cell of its back, and suspends the rest. Unlike
   * in Okasaki's queue nothing else can see the old lists, so their cells are relinked, not copied.
   */
  private build({ oldFront, oldBack, reversed }: Rotation<Partial>): Cell<Partial> {
    if (oldFront) {
      this.rotation = { oldFront: oldFront.next, oldBack: oldBack.next!, reversed: oldBack };
      const rest = this.before(oldBack.aggregate, reversed);
      oldFront.aggregate = this.monoid.combine(oldFront.aggregate, rest);
      oldFront.next = undefined;
    } else {
      this.rotation = undefined;
    }
    oldBack.aggregate = this.before(oldBack.value, reversed);
    oldBack.next = reversed;
    return oldFront ?? oldBack;
  }

  private before(partial: Partial, list: List<Partial>): Partial {
    return list ? this.monoid.combine(partial, list.aggregate) : partial;
  }
}
