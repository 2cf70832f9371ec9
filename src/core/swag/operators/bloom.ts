import { checkWhole } from '../check.ts';
import type { Operator } from '../operator.ts';

export interface BloomFilter {
  /** True of every item in the window, and by chance of a few others. */
  has(item: string | number): boolean;
}

/** A Bloom filter of `bits` bits, of which each item sets up to `hashes`. */
export function bloom(
  bits: number,
  hashes: number,
): Operator<string | number, Uint32Array, BloomFilter> {
  checkWhole("A Bloom filter's number of bits", bits, 1);
  checkWhole("A Bloom filter's number of hashes", hashes, 1);
  const words = Math.ceil(bits / 32);
  const bitsOf = (item: string | number): number[] =>
    Array.from({ length: hashes }, (_, seed) => hash(`${seed}:${item}`) % bits);
  return {
    identity: new Uint32Array(words),
    lift(item) {
      const filter = new Uint32Array(words);
      for (const bit of bitsOf(item)) filter[bit >>> 5] |= 1 << (bit & 31);
      return filter;
    },
    combine: (older, newer) => older.map((word, n) => word | newer[n]),
    lower: (filter) => ({
      has: (item) => bitsOf(item).every((bit) => (filter[bit >>> 5] & (1 << (bit & 31))) !== 0),
    }),
  };
}

/** FNV-1a, then a stir, because its low bits depend only on the low bits of the text. */
function hash(text: string): number {
  let state = 0x811c9dc5;
  for (let n = 0; n < text.length; n++) state = Math.imul(state ^ text.charCodeAt(n), 0x01000193);
  state = Math.imul(state ^ (state >>> 16), 0x85ebca6b);
  return (state ^ (state >>> 13)) >>> 0;
}
