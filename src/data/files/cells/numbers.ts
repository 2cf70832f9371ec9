/* How people write numbers. */
import type { Mark } from '../options.ts';
import { type Cell, textOf } from '../table.ts';

export interface Spelled {
  /** NaN for a cell that says it has none. */
  readonly value: number;
  /** The decimal mark that this spelling proves. */
  readonly proves?: Mark;
  /** The mark in a spelling such as 1.234, which may group thousands. `value` takes it as decimal. */
  readonly doubts?: Mark;
}

const NO_VALUE = /^(|null|nil|nan|nat|n\/?[ad]|none|[-–—]+|\.|\\n|#[\p{L}\d/¡¿_ .]+[!?]?)$/iu;
const CURRENCY =
  /(?:US|HK|NZ|NT|[ACRS])\$|\p{Sc}|USDT?|EUR|GBP|GBX|JPY|CNY|CHF|CAD|AUD|INR|PLN|RUB|TRY|BRL|KRW|TL|Rs\.?|zł|kr\.?|руб\.?|[円元원]/u;
const SIGNED = /^([+-]?)(\d[\d.,' ]*?|[.,]\d+)(?:e([+-]?\d{1,3}))? ?([\p{L}%]{1,4}\.?)?(-?)$/iu;
/** In threes, or the Indian way: 1,23,45,678. */
const GROUPED = /^[1-9]\d{0,2}([., ]|')(?:\d{2,3}\1)*\d{3}$/;

/** The power of ten that each suffix stands for. */
const SUFFIXES = new Map(
  Object.entries({
    0: '%',
    3: 'k tsd tys тыс 千 천',
    4: '万 萬 만',
    6: 'm mn mio mln млн',
    8: '亿 億 억',
    9: 'b bn md mrd mld млрд',
    12: 't',
  }).flatMap(([power, words]) => words.split(' ').map((word) => [word, Number(power)] as const)),
);

const POWERS = Array.from({ length: 16 }, (_, power) => Number(`1e${power}`));
const [MINUS, ZERO] = [45, 48];

export const otherMark = (mark: Mark): Mark => (mark === '.' ? ',' : '.');

/**
 * The value of text like -123.45, with the mark whose character code is given, or else NaN. Nearly
 * every cell is of this kind. Up to 15 digits are exact in a double, so one division rounds rightly.
 */
export function plainNumber(text: string, mark: number): number {
  const start = text.charCodeAt(0) === MINUS ? 1 : 0;
  let digits = 0;
  let markAt = -1;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code >= ZERO && code <= ZERO + 9) digits = 10 * digits + (code - ZERO);
    else if (code === mark && markAt < 0 && at > start) markAt = at;
    else return NaN;
  }
  if (text.length === start || text.length > 300) return NaN;
  if (text.length > POWERS.length - 1) return Number(text.replace(',', '.'));
  const value = markAt < 0 ? digits : digits / POWERS[text.length - 1 - markAt];
  return start === 1 ? -value : value;
}

/** What a cell says as a number, or nothing if it is not one. */
export function readNumber(cell: Cell): Spelled | undefined {
  if (typeof cell === 'number') return Number.isFinite(cell) ? { value: cell } : undefined;
  if (cell instanceof Date || cell.length > 400) return undefined;
  const text = /^[\d.,]+$/.test(cell) ? cell : undecorated(cell);
  const match = SIGNED.exec(text);
  if (!match) return NO_VALUE.test(text) ? { value: NaN } : undefined;

  const [, sign, body, exponent = 0, suffix, trailingSign] = match;
  const power = suffix ? SUFFIXES.get(suffix.toLowerCase().replace('.', '')) : 0;
  const digits = readDigits(body);
  if (!digits || power === undefined || (sign && trailingSign)) return undefined;
  const value = Number(`${sign}${trailingSign}${digits.plain}e${+exponent + power}`);
  if (!Number.isFinite(value)) return undefined;
  return match[3] === undefined
    ? { value, proves: digits.proves, doubts: digits.doubts }
    : { value, proves: digits.proves ?? digits.doubts };
}

/** Whether it could be a bond's price: 110'165 is 110 and 16½ thirty-seconds, or in Swiss 110,165. */
export function mayBeThirtySeconds(cell: Cell): boolean {
  return typeof cell === 'string' && /^\s*[1-9]\d\d?['’]([0-2]\d|3[01])[0-35-8]\s*$/.test(cell);
}

export function isNumber(cell: Cell | undefined): boolean {
  return cell !== undefined && Number.isFinite(readNumber(cell)?.value);
}

function undecorated(cell: string): string {
  return textOf(cell.normalize('NFKC'))
    .replace(/^'|^="(.*)"$/, '$1')
    .replace(CURRENCY, '')
    .trim()
    .replace(/^\( ?(.*?) ?\)$/, '-$1')
    .replace(/^[−–-] ?(?=[\d.,])/, '-')
    .replaceAll('’', "'");
}

/** Digits with their grouping taken out, and a point for their decimal mark. */
function readDigits(body: string): (Omit<Spelled, 'value'> & { plain: string }) | undefined {
  if (/^\d+$/.test(body)) return { plain: body };
  const grouping = GROUPED.exec(body)?.[1];
  if (grouping) {
    const plain = body.replaceAll(grouping, '');
    if (grouping !== '.' && grouping !== ',') return { plain };
    const isLone = plain.length === body.length - 1;
    return isLone
      ? { plain: body.replace(',', '.'), doubts: grouping }
      : { plain, proves: otherMark(grouping) };
  }
  const [, whole, mark, fraction] = /^(.*)([.,])(\d*)$/.exec(body) ?? [];
  if (!mark || whole.includes(mark) || !(/^\d*$/.test(whole) || GROUPED.test(whole)))
    return undefined;
  return { plain: `${whole.replaceAll(/\D/g, '')}.${fraction}`, proves: mark as Mark };
}
