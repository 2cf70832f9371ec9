/* Colour codes, resolved for a canvas in the present theme. */
import { codeOf, hexOfCode, type Paint } from '../../../core/engine/definition/color-code.ts';
import type { Trace } from '../../../host/protocol.ts';
import { hexOf } from '../../kit/palette.ts';
import type { Stroke } from '../scene.ts';

export type Hex = (paint: Paint) => string;

/** Gives `#rrggbbaa`. It remembers, since reading the theme is slow, so make a new one for each paint. */
export function createHex(): Hex {
  const [names, paints] = [new Map<string, string>(), new Map<Paint, string>()];
  const themed = (name: string): string =>
    names.get(name) ?? names.set(name, hexOf(name)).get(name)!;
  return (paint) =>
    paints.get(paint) ?? paints.set(paint, hexOfCode(codeOf(paint), themed)).get(paint)!;
}

export const isClear = (hex: string): boolean => hex.length === 9 && hex.endsWith('00');

/** A stroke is made anew when the theme changes. */
const shaded = new WeakMap<Trace, readonly [from: Stroke, result: readonly [Stroke, Trace]]>();

/** Turns a colour for each bar into shades, so that painters know of one way only. Candles with no colour show their
 * direction. The user's own colour wins. */
export function withShades(stroke: Stroke, trace: Trace): readonly [Stroke, Trace] {
  const { open, last } = trace;
  const isDirected = open && !stroke.hasColor && !trace.shade;
  if ((!trace.color && !isDirected) || stroke.isRecolored) return [stroke, trace];
  const known = shaded.get(trace);
  if (known?.[0] === stroke) return known[1];
  const codes = new Map<number, number>();
  const colors =
    trace.color ?? last.map((close, place) => codeOf(close < open![place] ? 'down' : 'up'));
  const shade = colors.map((code) => codes.get(code) ?? codes.set(code, codes.size).size - 1);
  const hex = createHex();
  const result = [
    {
      ...stroke,
      colors: [...codes.keys()].map(hex),
      texts: [...codes.keys()].map(() => stroke.label),
      opacity: stroke.opacity ?? 1,
      // A line breaks between its shades, and not between colours.
      breaks: false,
    },
    { ...trace, shade },
  ] as const;
  shaded.set(trace, [stroke, result]);
  return result;
}
