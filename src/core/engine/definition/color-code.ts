/*
 * A colour as a number, so that a series can hold one for each bar. NaN is no colour. Below 2³² a
 * code is 0xRRGGBBAA. Only the page knows what a theme's colours are, so a code that has any says
 * how to mix them:
 *
 *     | share of the second: 8 bits | second: 4 | first: 4 | RRGGBB | AA |
 *
 * An end is 0 for the RRGGBB, or else 1 more than its place in `NAMES`.
 */
import { show } from '../limits.ts';
import { type Color, COLOR_RULE, isColor, THEME_COLORS as NAMES } from './color.ts';

/** A colour, or its code. */
export type Paint = Color | number;

const PLAIN = 2 ** 32;
const LIMIT = 2 ** 48;

const byte = (value: number): number => Math.max(0, Math.min(255, Math.round(value)));
const channel = (code: number, n: number): number => (code >>> (24 - 8 * n)) & 255;

/** Red, green and blue run from 0 to 255, and the opacity from 0 to 1. */
export function rgbCode(red: number, green: number, blue: number, opacity: number = 1): number {
  return ((byte(red) * 256 + byte(green)) * 256 + byte(blue)) * 256 + byte(255 * opacity);
}

export function codeOf(paint: Paint): number {
  if (typeof paint === 'number') return paint;
  const name = (NAMES as readonly string[]).indexOf(paint);
  if (name >= 0) return (name + 1) * PLAIN + 255;
  if (!isColor(paint)) throw new RangeError(`Expected ${COLOR_RULE}, but got ${show(paint)}.`);
  const digits = paint.length === 4 ? paint.replaceAll(/\w/g, '$&$&') : paint;
  return Number.parseInt(digits.slice(1).padEnd(8, 'f'), 16);
}

export function isCode(value: unknown): value is number {
  return Number.isInteger(value) && (value as number) >= 0 && (value as number) < LIMIT;
}

/** The same colour at another opacity, from 0 to 1. */
export function withOpacity(code: number, opacity: number): number {
  return code - (code % 256) + byte(255 * opacity);
}

/** The colour that lies a share of the way, from 0 to 1, between two that are not mixes themselves. */
export function mixCodes(from: number, to: number, share: number): number {
  if (Number.isNaN(from + to + share)) return NaN;
  const part = Math.max(0, Math.min(1, share));
  const mixed = (n: number): number =>
    channel(from, n) + part * (channel(to, n) - channel(from, n));
  if (from < PLAIN && to < PLAIN) return rgbCode(mixed(0), mixed(1), mixed(2), mixed(3) / 255);
  const [first, second] = [Math.floor(from / PLAIN) % 16, Math.floor(to / PLAIN) % 16];
  const plain = withOpacity((first === 0 ? from : to) % PLAIN, mixed(3) / 255);
  return ((byte(255 * part) * 16 + second) * 16 + first) * PLAIN + plain;
}

/** A code as `#rrggbbaa`, given the `#rrggbb` or `#rrggbbaa` of each of the theme's colours. What is no code is clear. */
export function hexOfCode(code: number, themed: (name: Color) => string): string {
  if (!isCode(code)) return '#00000000';
  const ends = Math.floor(code / PLAIN);
  const end = (name: number): number =>
    name === 0 || name > NAMES.length
      ? withOpacity(code % PLAIN, 1)
      : codeOf(themed(NAMES[name - 1]) as Color);
  const mixed = mixCodes(end(ends % 16), end((ends >> 4) % 16), (ends >> 8) / 255);
  const whole = withOpacity(mixed, ((mixed % 256) / 255) * ((code % 256) / 255));
  return `#${whole.toString(16).padStart(8, '0')}`;
}
