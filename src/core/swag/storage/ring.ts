/*
 * A circular array that doubles when full and halves when under a quarter full.
 *
 *     [ e f · · a b c d ]
 *               ↑ front
 *
 * Removing the oldest item is amortized O(1). Any other change moves the items newer than it.
 */

const LEAST_CAPACITY = 4;

/** An array of `length` blanks. The length must be a power of two. */
export function blanks<Item>(length: number, blank: Item): Item[] {
  let slots = [blank];
  while (slots.length < length) slots = slots.concat(slots);
  return slots;
}

export class Ring<Item> {
  slots: Item[];
  front: number = 0;
  size: number = 0;
  private readonly blank: Item;

  constructor(blank: Item) {
    this.blank = blank;
    this.slots = blanks(LEAST_CAPACITY, blank);
  }

  slotOf(index: number): number {
    return (this.front + index) & (this.slots.length - 1);
  }

  at(index: number): Item {
    return this.slots[this.slotOf(index)];
  }

  set(index: number, item: Item): void {
    this.slots[this.slotOf(index)] = item;
  }

  insertAt(index: number, item: Item): void {
    if (this.size === this.slots.length) this.resize(2 * this.size);
    for (let n = this.size++; n > index; n--) this.set(n, this.at(n - 1));
    this.set(index, item);
  }

  removeAt(index: number): void {
    this.size--;
    if (index === 0) {
      this.set(0, this.blank);
      this.front = this.slotOf(1);
    } else {
      for (let n = index; n < this.size; n++) this.set(n, this.at(n + 1));
      this.set(this.size, this.blank);
    }
    const capacity = this.slots.length;
    if (capacity > LEAST_CAPACITY && 4 * this.size < capacity) this.resize(capacity / 2);
  }

  private resize(capacity: number): void {
    const slots = blanks(capacity, this.blank);
    for (let n = 0; n < this.size; n++) slots[n] = this.at(n);
    this.slots = slots;
    this.front = 0;
  }
}
