/*
 * A queue that grows without copying, so every step is O(1) in the worst case.
 *
 *     [ · · a b ] ⇄ [ c d e f ] ⇄ [ g · · · ]
 *           ↑ front                   ↑ end
 *
 * `end` always has a slot to point at: the next chunk is linked as soon as one fills.
 */

const CHUNK_SIZE = 256;
const SLOT_MASK = CHUNK_SIZE - 1;

interface Chunk<Item> {
  readonly slots: Item[];
  older: Chunk<Item> | undefined;
  newer: Chunk<Item> | undefined;
}

/** A place in a queue, from its front to its end. */
export class Pointer<Item> {
  chunk: Chunk<Item>;
  /** How many items were ever pushed before this place. */
  position: number;

  constructor(chunk: Chunk<Item>, position: number) {
    this.chunk = chunk;
    this.position = position;
  }

  get item(): Item {
    return this.chunk.slots[this.position & SLOT_MASK];
  }

  set item(item: Item) {
    this.chunk.slots[this.position & SLOT_MASK] = item;
  }

  get itemBefore(): Item {
    const slot = this.position & SLOT_MASK;
    return slot > 0 ? this.chunk.slots[slot - 1] : this.chunk.older!.slots[SLOT_MASK];
  }

  isAt(other: Pointer<Item>): boolean {
    return this.position === other.position;
  }

  moveTo(other: Pointer<Item>): void {
    this.chunk = other.chunk;
    this.position = other.position;
  }

  advance(): void {
    if ((++this.position & SLOT_MASK) === 0) this.chunk = this.chunk.newer!;
  }

  retreat(): void {
    if ((this.position-- & SLOT_MASK) === 0) this.chunk = this.chunk.older!;
  }

  copy(): Pointer<Item> {
    return new Pointer(this.chunk, this.position);
  }
}

export class ChunkedQueue<Item> {
  readonly front: Pointer<Item>;
  readonly end: Pointer<Item>;
  private readonly blanks: readonly Item[];

  /** `blank` fills unused slots. Unlike `undefined`, it lets a chunk of numbers stay unboxed. */
  constructor(blank: Item) {
    this.blanks = Array.from({ length: CHUNK_SIZE }, () => blank);
    this.front = new Pointer(this.chunkAfter(undefined), 0);
    this.end = this.front.copy();
  }

  get size(): number {
    return this.end.position - this.front.position;
  }

  push(item: Item): void {
    const { end } = this;
    end.item = item;
    if ((end.position & SLOT_MASK) === SLOT_MASK) end.chunk.newer = this.chunkAfter(end.chunk);
    end.advance();
  }

  shift(): Item {
    const { front } = this;
    const { item } = front;
    front.item = this.blanks[0];
    front.advance();
    front.chunk.older = undefined;
    return item;
  }

  toArray(): Item[] {
    const items: Item[] = [];
    for (const place = this.front.copy(); !place.isAt(this.end); place.advance()) {
      items.push(place.item);
    }
    return items;
  }

  private chunkAfter(older: Chunk<Item> | undefined): Chunk<Item> {
    return { slots: this.blanks.slice(), older, newer: undefined };
  }
}
