/** The bucket that Iceberg puts a string in: its 32-bit Murmur3 hash, without the sign. */
export function bucketOf(text: string, count: number): number {
  const bytes = new TextEncoder().encode(text);
  const rotated = (bits: number, by: number): number => (bits << by) | (bits >>> (32 - by));
  let hash = 0;
  for (let at = 0; at < bytes.length; at += 4) {
    const word = bytes.subarray(at, at + 4).reduce((sum, byte, n) => sum | (byte << (8 * n)), 0);
    hash ^= Math.imul(rotated(Math.imul(word, 0xcc9e2d51), 15), 0x1b873593);
    if (at + 4 <= bytes.length) hash = (Math.imul(rotated(hash, 13), 5) + 0xe6546b64) | 0;
  }
  hash ^= bytes.length;
  hash = Math.imul(hash ^ (hash >>> 16), 0x85ebca6b);
  hash = Math.imul(hash ^ (hash >>> 13), 0xc2b2ae35);
  return ((hash ^ (hash >>> 16)) & 0x7fffffff) % count;
}
