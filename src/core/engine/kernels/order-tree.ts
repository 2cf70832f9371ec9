/** The values of a window in sorted order. Each question costs O(log length). */
export interface Ranks {
  /** The value with `rank` smaller ones before it: 0 is the minimum. */
  nth(rank: number): number;
  /** How many values are at or below `value`. */
  countUpTo(value: number): number;
}

const NONE = 0;

/**
 * An order-statistic treap on typed arrays, with one node for each slot of a ring. Nodes are
 * ordered by value and then by slot. Priorities are a hash of the slot, so the tree's expected
 * depth is logarithmic whatever order the values come in.
 */
export class OrderTree implements Ranks {
  readonly #value: Float64Array;
  readonly #left: Int32Array;
  readonly #right: Int32Array;
  /** The nodes in each subtree; 0 for a node that is not in the tree. */
  readonly #size: Int32Array;
  readonly #priority: Int32Array;
  #root = NONE;

  constructor(slots: number) {
    this.#value = new Float64Array(slots + 1);
    this.#left = new Int32Array(slots + 1);
    this.#right = new Int32Array(slots + 1);
    this.#size = new Int32Array(slots + 1);
    this.#priority = this.#size.map((_, node) => scramble(node));
  }

  get size(): number {
    return this.#size[this.#root];
  }

  /** Replaces the value in a slot. NaN leaves the slot empty. */
  set(slot: number, value: number): void {
    const node = slot + 1;
    if (this.#size[node] > 0) this.#root = this.#remove(this.#root, node);
    this.#size[node] = 0;
    if (!Number.isFinite(value)) return;
    this.#value[node] = value;
    this.#root = this.#insert(this.#root, node);
  }

  clear(): void {
    this.#size.fill(0);
    this.#root = NONE;
  }

  nth(rank: number): number {
    let remaining = rank;
    for (let node = this.#root; node !== NONE;) {
      const smaller = this.#size[this.#left[node]];
      if (remaining === smaller) return this.#value[node];
      if (remaining < smaller) {
        node = this.#left[node];
      } else {
        remaining -= smaller + 1;
        node = this.#right[node];
      }
    }
    return NaN;
  }

  countUpTo(value: number): number {
    let count = 0;
    for (let node = this.#root; node !== NONE;) {
      if (this.#value[node] <= value) {
        count += this.#size[this.#left[node]] + 1;
        node = this.#right[node];
      } else {
        node = this.#left[node];
      }
    }
    return count;
  }

  #precedes(a: number, b: number): boolean {
    return this.#value[a] < this.#value[b] || (this.#value[a] === this.#value[b] && a < b);
  }

  #link(node: number, left: number, right: number): number {
    this.#left[node] = left;
    this.#right[node] = right;
    this.#size[node] = this.#size[left] + this.#size[right] + 1;
    return node;
  }

  /** Inserts at a leaf, and rotates the node up past parents of lower priority. */
  #insert(root: number, node: number): number {
    if (root === NONE) return this.#link(node, NONE, NONE);
    const left = this.#left;
    const right = this.#right;
    if (this.#precedes(node, root)) {
      const child = this.#insert(left[root], node);
      return this.#priority[child] > this.#priority[root]
        ? this.#link(child, left[child], this.#link(root, right[child], right[root]))
        : this.#link(root, child, right[root]);
    }
    const child = this.#insert(right[root], node);
    return this.#priority[child] > this.#priority[root]
      ? this.#link(child, this.#link(root, left[root], left[child]), right[child])
      : this.#link(root, left[root], child);
  }

  #remove(root: number, node: number): number {
    if (root === node) return this.#join(this.#left[node], this.#right[node]);
    const side = this.#precedes(node, root) ? this.#left : this.#right;
    side[root] = this.#remove(side[root], node);
    this.#size[root]--;
    return root;
  }

  /** Joins two trees, all of `low` preceding all of `high`. */
  #join(low: number, high: number): number {
    if (low === NONE) return high;
    if (high === NONE) return low;
    return this.#priority[low] > this.#priority[high]
      ? this.#link(low, this.#left[low], this.#join(this.#right[low], high))
      : this.#link(high, this.#join(low, this.#left[high]), this.#right[high]);
  }
}

function scramble(node: number): number {
  const bits = Math.imul(node ^ (node >>> 16), 0x21f0aaad);
  return Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
}
