import { UTC } from '../../../core/bars/zone.ts';
import { checkText, checkTextLength, joinText } from '../program/operators.ts';
import { zoneNamed } from '../runtime/clock.ts';
import type { Run } from '../runtime/run.ts';
import {
  formatMessage,
  formatNumber,
  formatTime,
  formatVolume,
  textOf,
  tickDecimals,
} from '../runtime/text-formats.ts';
import { type BuiltIn, contextual, pure, words } from './built-in.ts';
import { roundToTick } from './math.ts';

const USUAL_FORMAT = '#.##########';

function inFormat(run: Run, value: number, format: string): string {
  if (format === 'mintick' || format === 'price') {
    const decimals = tickDecimals(run.tick);
    return formatNumber(roundToTick(run, value), `0.${'0'.repeat(decimals)}`);
  }
  if (format === 'percent') return `${formatNumber(value, '0.00')}%`;
  if (format === 'volume') return formatVolume(value);
  return formatNumber(value, !format || format === 'inherit' ? USUAL_FORMAT : format);
}

/** A string that is na counts as empty. */
function onText(
  signature: string,
  help: string,
  apply: (text: string, ...rest: never[]) => unknown,
): BuiltIn {
  return pure(signature, help, (text: string, ...rest: never[]) => apply(text || '', ...rest));
}

function replaceOne(text: string, target: string, replacement: string, occurrence: number): string {
  let place = text.indexOf(target);
  for (let left = Math.min(occurrence, text.length); left > 0 && place >= 0; left--)
    place = text.indexOf(target, place + 1);
  return place < 0
    ? text
    : checkText(text.slice(0, place) + (replacement || '') + text.slice(place + target.length));
}

function repeat(text: string, count: number, separator: string): string | number {
  if (!(count > 0)) return count === 0 ? '' : NaN;
  checkTextLength(count * (text + (separator || '')).length);
  return text + ((separator || '') + text).repeat(count - 1);
}

function replaceAll(text: string, target: string, replacement: string): string {
  return joinText(text.split(target || ''), replacement || '');
}

export const STRINGS: readonly BuiltIn[] = [
  ...words('format.', 'How numbers are written.', 'inherit price volume percent mintick'),
  pure('str.tostring(bool value) string', 'As text.', (value: number) =>
    value ? 'true' : 'false',
  ),
  pure('str.tostring(any value) string', 'As text.', (value: unknown) =>
    textOf(value, (number) => formatNumber(number, USUAL_FORMAT)),
  ),
  contextual(
    'str.tostring(any value, string format) string',
    'As text, in a format such as "#.##" or format.mintick.',
    (run, value: unknown, format: string) =>
      textOf(value, (number) => inFormat(run, number, format)),
  ),
  onText('str.tonumber(string string) float', 'The number that it spells, or na.', (text) =>
    /^\s*[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?\s*$/i.test(text) ? Number(text) : NaN,
  ),
  onText(
    'str.format(string formatString, ...any args) string',
    'Fills in places such as {0} and {1,number,#.##}.',
    (text, args: unknown[]) => formatMessage(text, args, UTC),
  ),
  contextual(
    'str.format_time(int time, string format?, string timezone?) string',
    'A time as text, in a format such as "yyyy-MM-dd HH:mm".',
    ({ bars }, time: number, format: string, zone: string) =>
      formatTime(time, format || "yyyy-MM-dd'T'HH:mm:ssZ", zoneNamed(zone, bars.calendar.zone)),
  ),
  onText('str.length(string string) int', 'How many characters it has.', (text) => text.length),
  onText('str.lower(string source) string', 'In lower case.', (text) => text.toLowerCase()),
  onText('str.upper(string source) string', 'In upper case.', (text) => text.toUpperCase()),
  onText('str.trim(string source) string', 'Without the spaces at its ends.', (text) =>
    text.trim(),
  ),
  onText(
    'str.contains(string source, string str) bool',
    'Whether it has this part.',
    (text, part: string) => text.includes(part || ''),
  ),
  onText(
    'str.startswith(string source, string str) bool',
    'Whether it starts with this.',
    (text, part: string) => text.startsWith(part || ''),
  ),
  onText(
    'str.endswith(string source, string str) bool',
    'Whether it ends with this.',
    (text, part: string) => text.endsWith(part || ''),
  ),
  onText(
    'str.pos(string source, string str) int',
    'Where a part first occurs, or na.',
    (text, part: string) => (text.includes(part) ? text.indexOf(part) : NaN),
  ),
  onText(
    'str.substring(string source, int begin_pos, int end_pos?) string',
    'The part from one place up to another.',
    (text, from: number, to: number) =>
      text.slice(Math.max(0, from || 0), Number.isNaN(to) ? undefined : Math.max(0, to)),
  ),
  onText(
    'str.replace(string source, string target, string replacement, int occurrence = 0) string',
    'Replaces one occurrence of a part.',
    replaceOne,
  ),
  onText(
    'str.replace_all(string source, string target, string replacement) string',
    'Replaces every occurrence of a part.',
    replaceAll,
  ),
  onText(
    'str.repeat(string source, int repeat, string separator?) string',
    'So many times over.',
    repeat,
  ),
  onText(
    'str.split(string string, string separator) array<string>',
    'The parts between separators.',
    (text, separator: string) => text.split(separator || ''),
  ),
  onText(
    'str.match(string source, string regex) string',
    'The first part that matches a regular expression.',
    (text, pattern: string) => new RegExp(pattern).exec(text)?.[0] ?? '',
  ),
];
