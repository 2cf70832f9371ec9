import { expect, test } from 'vitest';
import { colors } from './colors.ts';
import { hexOfCode } from './definition/color-code.ts';

const theme = (name) => ({ up: '#00c800', down: '#c80000' })[name];

test.each([
  [colors.of('#f80'), '#ff8800ff'],
  [colors.of('#11223344'), '#11223344'],
  [colors.of('up', 0.2), '#00c80033'],
  [colors.rgb(300, -5, 16, 0.2), '#ff001033'],
  [colors.gradient(15, 10, 20, '#000000', '#c8c8c8'), '#646464ff'],
  [colors.gradient(12, 10, 20, 'down', 'up'), '#a02800ff'],
  [colors.gradient(99, 10, 20, 'down', 'up'), '#00c800ff'],
  [colors.gradient(12, 10, 20, 'up', '#0000c8'), '#00a028ff'],
  [colors.gradient(12, 10, 20, '#0000c8', colors.of('up', 0)), '#0028a0cc'],
  [colors.gradient(NaN, 10, 20, 'down', 'up'), '#00000000'],
  [-1, '#00000000'],
])('the code %d is %s in a theme', (code, hex) => {
  expect(hexOfCode(code, theme)).toBe(hex);
});
