import type { Run } from '../runtime/run.ts';
import { type BuiltIn, contextual, fixed, pure } from './built-in.ts';

const unary = (
  name: string,
  help: string,
  apply: (value: number) => number,
  parameter: string = 'number',
): BuiltIn => pure(`math.${name}(float ${parameter}) float`, help, apply);

/** Halves go away from zero. A product such as 1.005 × 100 falls just short of its half, and counts as one. */
function roundTo(value: number, decimals: number): number {
  const scale = 10 ** decimals;
  return (
    (Math.sign(value) * Math.round(Math.abs(value) * scale * (1 + 2 * Number.EPSILON))) / scale + 0
  );
}

export function roundToTick({ tick }: Run, value: number): number {
  return Number((roundTo(value / tick, 0) * tick).toPrecision(15));
}

/** Seeded, so that a bar gets the same numbers however often it is run. */
function random({ state }: Run, least: number, most: number, seed: number): number {
  const counter = Math.imul(++state.draws, 0x9e3779b9) + (seed || 0);
  let bits = Math.imul(counter ^ (counter >>> 16), 0x21f0aaad);
  bits = Math.imul(bits ^ (bits >>> 15), 0x735a2d97);
  return least + ((most - least) * (((bits ^ (bits >>> 15)) >>> 0) + 0.5)) / 2 ** 32;
}

export const MATH: readonly BuiltIn[] = [
  fixed('math.pi float', 'The ratio of a circle to its diameter.', Math.PI),
  fixed('math.e float', 'The base of natural logarithms.', Math.E),
  fixed('math.phi float', 'The golden ratio.', (Math.sqrt(5) + 1) / 2),
  fixed('math.rphi float', 'One over the golden ratio.', (Math.sqrt(5) - 1) / 2),
  pure('math.abs(N number) N', 'The absolute value.', (value: number) => Math.abs(value)),
  pure('math.max(N number0, N number1) N', 'The greater of two numbers.', (a: number, b: number) =>
    Math.max(a, b),
  ),
  pure('math.max(...N numbers) N', 'The greatest of some numbers.', (all: number[]) =>
    Math.max(...all),
  ),
  pure('math.min(N number0, N number1) N', 'The lesser of two numbers.', (a: number, b: number) =>
    Math.min(a, b),
  ),
  pure('math.min(...N numbers) N', 'The least of some numbers.', (all: number[]) =>
    Math.min(...all),
  ),
  pure(
    'math.avg(float number0, float number1) float',
    'The mean of two numbers.',
    (a: number, b: number) => (a + b) / 2,
  ),
  pure(
    'math.avg(...float numbers) float',
    'The mean of some numbers.',
    (all: number[]) => all.reduce((a, b) => a + b, 0) / all.length,
  ),
  pure('math.floor(float number) int', 'The whole number at or below it.', Math.floor),
  pure('math.ceil(float number) int', 'The whole number at or above it.', Math.ceil),
  pure(
    'math.round(float number) int',
    'The nearest whole number.',
    (value: number) => Math.sign(value) * Math.round(Math.abs(value)) + 0,
  ),
  pure('math.round(float number, int precision) float', 'Rounded to so many decimals.', roundTo),
  contextual(
    'math.round_to_mintick(float number) float',
    'Rounded to the step between prices.',
    roundToTick,
  ),
  pure('math.pow(float base, float exponent) float', 'A power.', Math.pow),
  unary('sign', '1, 0 or -1.', Math.sign),
  unary('sqrt', 'The square root.', Math.sqrt),
  unary('exp', 'e to this power.', Math.exp),
  unary('log', 'The natural logarithm.', Math.log),
  unary('log10', 'The logarithm to base 10.', Math.log10),
  unary('sin', 'The sine of an angle in radians.', Math.sin, 'angle'),
  unary('cos', 'The cosine of an angle in radians.', Math.cos, 'angle'),
  unary('tan', 'The tangent of an angle in radians.', Math.tan, 'angle'),
  unary('asin', 'The arcsine, in radians.', Math.asin, 'angle'),
  unary('acos', 'The arccosine, in radians.', Math.acos, 'angle'),
  unary('atan', 'The arctangent, in radians.', Math.atan, 'angle'),
  unary('todegrees', 'Radians as degrees.', (angle) => (angle * 180) / Math.PI, 'radians'),
  unary('toradians', 'Degrees as radians.', (angle) => (angle * Math.PI) / 180, 'degrees'),
  contextual(
    'math.random(float min = 0, float max = 1, int seed?) float',
    'A pseudo-random number. The sequence is the same on every run.',
    random,
  ),
];
