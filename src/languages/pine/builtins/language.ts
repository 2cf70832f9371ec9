/* na, casts, errors and logs. */
import { copyObject } from '../runtime/objects.ts';
import type { Run } from '../runtime/run.ts';
import { formatMessage } from '../runtime/text-formats.ts';
import { type BuiltIn, contextual, fixed, pure, special } from './built-in.ts';

const same = (value: unknown): unknown => value;

function isNa(value: unknown): boolean {
  if (typeof value === 'number') return value - value !== 0;
  return value === '' || (value as { isDeleted?: boolean }).isDeleted === true;
}

export const COPY_OBJECT = contextual('copy(T object) T', 'A shallow copy.', copyObject);

const logger = (name: string, level: 'info' | 'warn' | 'error'): BuiltIn =>
  contextual(
    `log.${name}(string message, ...any args)`,
    'Prints to the console. With more arguments, the message is a format as for str.format.',
    ({ surroundings, bars, bar }: Run, message: string, args: unknown[]) =>
      surroundings.log?.(
        level,
        `Bar ${bar}: ${args.length > 0 ? formatMessage(message || '', args, bars.calendar.zone) : message}`,
      ),
    { hasEffect: true },
  );

export const LANGUAGE: readonly BuiltIn[] = [
  fixed('na na', 'No value.', NaN),
  pure('na(float x) bool', 'Whether it has no value.', (value: number) => value - value !== 0),
  pure('na(any x) bool', 'Whether it has no value.', isNa),
  pure(
    'nz(N source, N replacement = 0) N',
    'The value, or the replacement if it is na.',
    (value: number, other: number) => (value - value === 0 ? value : other),
  ),
  pure(
    'nz(bool source, bool replacement = false) bool',
    'The value, or the replacement if it is na.',
    (value: number, other: number) => (value - value === 0 ? value : other),
  ),
  pure(
    'nz(T source, T replacement = 0) T',
    'The value, or the replacement if it is na.',
    (value: unknown, other: unknown) => (isNa(value) ? other : value),
  ),
  pure(
    'iff(bool condition, T then, T _else) T',
    'Like ?:, but it evaluates both sides.',
    (condition: number, a: unknown, b: unknown) => (condition ? a : b),
  ),
  special('offset(T source, int offset) T', 'The value so many bars ago.'),
  special(
    'max_bars_back(any var, int num)',
    'Accepted and not needed: history is sized by itself.',
  ),
  pure('int(float x) int', 'Drops the fraction.', Math.trunc),
  pure('float(float x) float', 'As a float.', same),
  pure('bool(float x) bool', 'Whether it is neither zero nor na.', (value: number) =>
    Boolean(value),
  ),
  ...['string', 'color', 'line', 'label', 'box', 'table', 'linefill'].map((type) =>
    pure(`${type}(${type} x) ${type}`, `Gives na the type ${type}.`, same),
  ),
  pure(
    'runtime.error(string message)',
    'Stops the script with a message.',
    (message: string) => {
      throw new Error(message);
    },
    { hasEffect: true },
  ),
  logger('info', 'info'),
  logger('warning', 'warn'),
  logger('error', 'error'),
];
