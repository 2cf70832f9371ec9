import { constant, type Operand, type Series } from '../series.ts';
import { mapValues } from './parameters.ts';

/** An output together with how each of its bars is drawn. */
export interface Styled {
  readonly series: Series;
  /** Which of the output's `shades` each bar has, counting from 0. A condition picks from two. */
  readonly shade?: Series;
  /** Each bar's colour, made with `colors`. A bar with none is not drawn. */
  readonly color?: Series;
  /** The same for a marker's text, and for a candle's wick and border. */
  readonly textColor?: Series;
  readonly wickColor?: Series;
  readonly borderColor?: Series;
  /** For the styles `'candles'` and `'bars'`, whose own series is the close. */
  readonly open?: Series;
  readonly high?: Series;
  readonly low?: Series;
  /** Makes each value a corner that is drawn this many bars back, joined straight to the next. */
  readonly corners?: Series;
}

/** How a fill is drawn at each bar. */
export interface StyledFill<Part = Series> {
  /** Made with `colors`, and drawn at its own opacity. */
  readonly color: Part;
  /** Makes it a gradient, from `color` at the top. */
  readonly bottomColor?: Part;
  /** The values at which the gradient starts and ends. By default they are the fill's two edges. */
  readonly top?: Part;
  readonly bottom?: Part;
}

/**
 * Draws an output differently from bar to bar. Its values stay as they are.
 *
 * @example styled(hist, { shade: hist.gt(0) })
 */
export function styled(
  series: Series,
  perBar: { readonly [Part in Exclude<keyof Styled, 'series'>]?: Operand },
): Styled {
  return { ...mapParts(perBar, constant), series };
}

/** @internal Changes each part that is there. */
export function mapParts<Parts extends object, To>(
  parts: Parts,
  convert: (part: NonNullable<Parts[keyof Parts]>, name: keyof Parts) => To,
): { [Name in keyof Parts]: To } {
  const present = Object.entries(parts ?? {}).filter(([, part]) => part !== undefined);
  return mapValues(Object.fromEntries(present), (part, name) =>
    convert(part as NonNullable<Parts[keyof Parts]>, name as keyof Parts),
  ) as { [Name in keyof Parts]: To };
}
