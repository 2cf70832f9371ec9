/* The formats of `str.tostring`, `str.format` and `str.format_time`, which are Java's. */
import { DAY, MINUTE } from '../../../core/bars/interval.ts';
import type { Zone } from '../../../core/bars/zone.ts';
import { checkText } from '../program/operators.ts';
import { MONTHS, wallDate, weekOfYear } from './clock.ts';
import { itemsOf, type List } from './collections.ts';

const MAX_DECIMALS = 20;
const unquoted = (text: string): string => text.replaceAll(/'(')?/g, '$1');

/** In a pattern such as `$#,###.0#%`, a 0 is a digit that always shows, and a # one that shows if it counts. */
export function formatNumber(value: number, pattern: string): string {
  if (!Number.isFinite(value)) return 'NaN';
  const [positive, negative] = pattern.split(';');
  const isOwnNegative = value < 0 && negative !== undefined;
  const [, prefix, whole, fraction = '', suffix] =
    /^((?:'[^']*'|[^#0.,])*)([#0,]*)(?:\.([#0]*))?(.*)$/s.exec(
      isOwnNegative ? negative : positive,
    )!;
  const scale = (prefix + suffix).replaceAll(/'[^']*'/g, '').includes('%') ? 100 : 1;
  const decimals = Math.min(MAX_DECIMALS, fraction.length);
  const size = Math.abs(value) * scale;
  // Through its shortest decimal form, so that 1.005 is a half and 0.1 has no tail.
  const [digits, exponent = 0] = String(size).split('e');
  const shifted = Number(`${digits}e${Number(exponent) + decimals}`);
  const units =
    shifted < 1e21 ? String(Math.round(shifted)) : BigInt(Math.round(size)) + '0'.repeat(decimals);
  const padded = units.padStart(decimals + 1, '0');

  const least = fraction.lastIndexOf('0') + 1;
  const after = padded
    .slice(padded.length - decimals)
    .replace(/0+$/, '')
    .padEnd(least, '0');
  let before = padded
    .slice(0, padded.length - decimals)
    .padStart(whole.replaceAll(/[#,]/g, '').length, '0');
  const group = whole.includes(',') ? whole.length - 1 - whole.lastIndexOf(',') : 0;
  if (group > 0) before = before.replaceAll(new RegExp(`\\B(?=(\\d{${group}})+$)`, 'g'), ',');
  const sign = value < 0 && !isOwnNegative && /[1-9]/.test(units) ? '-' : '';
  return sign + unquoted(prefix) + before + (after && `.${after}`) + unquoted(suffix);
}

export function tickDecimals(tick: number): number {
  const [digits, exponent] = Number(tick.toPrecision(10)).toExponential().split('e');
  return Math.max(0, (digits.split('.').at(1)?.length ?? 0) - Number(exponent));
}

export function formatVolume(value: number): string {
  const step = Math.max(0, Math.min(4, Math.floor(Math.log10(Math.abs(value)) / 3))) || 0;
  return (
    formatNumber(value / 1000 ** step, step === 0 ? '#' : '#.###') + ['', 'K', 'M', 'B', 'T'][step]
  );
}

const WEEKDAYS = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export function formatTime(time: number, pattern: string, zone: Zone): string {
  const date = wallDate(time, zone);
  if (Number.isNaN(date.getTime())) return 'NaN';
  const [year, hour] = [date.getUTCFullYear(), date.getUTCHours()];
  const minutesAhead = Math.round((date.getTime() - time) / MINUTE);
  const numbers = new Map(
    Object.entries({
      y: year,
      Y: year,
      M: date.getUTCMonth() + 1,
      d: date.getUTCDate(),
      D: Math.floor((date.getTime() - Date.UTC(year, 0)) / DAY) + 1,
      w: weekOfYear(date),
      H: hour,
      h: hour % 12 || 12,
      m: date.getUTCMinutes(),
      s: date.getUTCSeconds(),
      S: date.getUTCMilliseconds(),
    }),
  );
  return pattern.replaceAll(/'([^']*)'|([a-zA-Z])\2*/g, (run, quoted?: string) => {
    const [letter, { length }] = [run[0], run];
    const shortened = (name: string): string => (length > 3 ? name : name.slice(0, 3));
    if (quoted !== undefined) return quoted || "'";
    if (letter === 'M' && length > 2) return shortened(MONTHS[date.getUTCMonth()]);
    if (letter === 'E') return shortened(WEEKDAYS[date.getUTCDay()]);
    if (letter === 'a') return hour < 12 ? 'AM' : 'PM';
    if (letter === 'z') return zone.name;
    if (letter === 'Z') {
      const size = Math.abs(minutesAhead);
      return (
        (minutesAhead < 0 ? '-' : '+') +
        String(100 * Math.floor(size / 60) + (size % 60)).padStart(4, '0')
      );
    }
    const digits = numbers.get(letter)?.toString().padStart(length, '0') ?? run;
    return /^yy$/i.test(run) ? digits.slice(-2) : digits;
  });
}

const NAMED_FORMATS = new Map([
  ['number', '#,##0.###'],
  ['number integer', '#,##0'],
  ['number percent', '#,##0%'],
  ['number currency', '$#,##0.00'],
  ['date', 'MMM d, yyyy'],
  ['date medium', 'MMM d, yyyy'],
  ['date short', 'M/d/yy'],
  ['date long', 'MMMM d, yyyy'],
  ['date full', 'EEEE, MMMM d, yyyy'],
  ['time', 'h:mm:ss a'],
  ['time medium', 'h:mm:ss a'],
  ['time short', 'h:mm a'],
]);

/** A value of any type, or an array of them, with each number in the given format. */
export function textOf(value: unknown, format: (number: number) => string): string {
  if (typeof value === 'number') return format(value);
  if (typeof value === 'string') return value;
  const { rows } = value as { rows?: unknown[] };
  if (rows) return checkText(rows.map((row) => textOf(row, format)).join('\n'));
  if (!Array.isArray(value) && !('parent' in (value as object))) return '';
  return checkText(
    `[${itemsOf(value as List)
      .map((item) => textOf(item, format))
      .join(', ')}]`,
  );
}

/** Fills in places such as `{0}` and `{1,number,#.##}`. What stands in single quotes is left as it is. */
export function formatMessage(pattern: string, args: readonly unknown[], zone: Zone): string {
  const place = /'([^']*)'|\{\s*(\d+)\s*(?:,\s*(\w+)\s*(?:,([^}]*))?)?\}/g;
  const filled = pattern.replaceAll(
    place,
    (all, quoted?: string, index = 0, kind = 'number', style = '') => {
      if (quoted !== undefined) return quoted || "'";
      if (Number(index) >= args.length) return all;
      const format =
        NAMED_FORMATS.get(`${kind} ${String(style).trim()}`.trim()) ?? String(style).trim();
      return textOf(args[Number(index)], (number) =>
        kind === 'number' ? formatNumber(number, format) : formatTime(number, format, zone),
      );
    },
  );
  return checkText(filled);
}
