import { expect, test } from 'vitest';
import { decompressors } from './decompressors.ts';

/** A frame of one stored block, by RFC 8878. */
const frameOf = (...bytes) => [0x28, 0xb5, 0x2f, 0xfd, 0, 0, 8 * bytes.length + 1, 0, 0, ...bytes];
const unpack = (page, size) => [...decompressors.ZSTD(Uint8Array.from(page), size)];

test('a Zstandard page is read whether it has one frame or several, and refused if cut short', () => {
  expect(unpack(frameOf(1, 2, 3), 3)).toEqual([1, 2, 3]);
  expect(unpack([...frameOf(1, 2), ...frameOf(3)], 3)).toEqual([1, 2, 3]);
  expect(() => unpack(frameOf(1, 2, 3).slice(0, -1), 3)).toThrow('unexpected EOF');
});
