import type { Color } from './definition/color.ts';
import { codeOf, mixCodes, rgbCode, withOpacity } from './definition/color-code.ts';
import { map, type Operand, type Series } from './series.ts';

/** A number if all that it is made of are numbers, as in a step or a sketch, and else a series. */
type Made<Parts extends readonly unknown[]> = Series extends Parts[number] ? Series : number;

function made<Parts extends readonly unknown[]>(
  operands: readonly Operand[],
  apply: (...values: number[]) => number,
): Made<Parts> {
  const isPlain = operands.every((operand) => typeof operand === 'number');
  return (isPlain ? apply(...operands) : map(operands, apply)) as Made<Parts>;
}

const operandOf = (color: Color | Operand): Operand =>
  typeof color === 'string' ? codeOf(color) : color;

const between = (value: number, low: number, high: number, from: number, to: number): number =>
  mixCodes(from, to, (value - low) / (high - low));

/** Colours as numbers, for the `color` of `styled`, of a fill or of a shape. No value is no colour. */
export const colors = {
  /**
   * A colour, at an opacity from 0 to 1 if one is given.
   *
   * @example when(close.gt(open), colors.of('up'), colors.of('down', 0.5))
   */
  of<Base extends Color | Operand, Opacity extends Operand = number>(
    color: Base,
    opacity?: Opacity,
  ): Made<[Base, Opacity]> {
    const code = operandOf(color);
    return opacity === undefined
      ? (code as Made<[Base, Opacity]>)
      : made<[Base, Opacity]>([code, opacity], withOpacity);
  },

  /** Red, green and blue from 0 to 255, and an opacity from 0 to 1. */
  rgb<Parts extends [red: Operand, green: Operand, blue: Operand, opacity?: Operand]>(
    ...parts: Parts
  ): Made<Parts> {
    const [red, green, blue, opacity = 1] = parts;
    return made<Parts>([red, green, blue, opacity], rgbCode);
  },

  /**
   * `from` where the value is at `low` or below, `to` where it is at `high` or above, and a mix between.
   *
   * @example colors.gradient(rsi, 30, 70, 'down', 'up')
   */
  gradient<
    Parts extends [
      value: Operand,
      low: Operand,
      high: Operand,
      from: Color | Operand,
      to: Color | Operand,
    ],
  >(...parts: Parts): Made<Parts> {
    const [value, low, high, from, to] = parts;
    return made<Parts>([value, low, high, operandOf(from), operandOf(to)], between);
  },
};
