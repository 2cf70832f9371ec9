/* Tells how bytes spell their text. */
import { readHeading } from '../layout/heading.ts';
import type { Pieces } from './bytes.ts';

/** Tried in turn on text that is not UTF-8. The first under which most headings make sense wins. */
const CODE_PAGES = [
  'windows-1252',
  'utf-8',
  'windows-1250',
  'windows-1251',
  'windows-1254',
  'gb18030',
  'big5',
  'shift_jis',
  'euc-kr',
  'euc-jp',
  'iso-8859-2',
  'koi8-r',
  'ibm866',
  'macintosh',
];
const HEADING_BYTES = 4096;

/** The encoding that the bytes declare or show, which is taken over any that the user names. */
function evidentEncoding(head: Uint8Array): string | undefined {
  const [first, second, third] = head;
  if (first === 0xef && second === 0xbb && third === 0xbf) return 'utf-8';
  if (first === 0xff && second === 0xfe) return 'utf-16le';
  if (first === 0xfe && second === 0xff) return 'utf-16be';
  // Digits and separators have a zero in every other byte.
  const top = head.subarray(0, HEADING_BYTES);
  const [even, odd] = [0, 1].map(
    (side) => top.filter((byte, at) => byte === 0 && at % 2 === side).length,
  );
  if (Math.max(even, odd) <= top.length / 4 || Math.min(even, odd) > top.length / 50)
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

export function encodingOf(head: Uint8Array, chosen?: string): string {
  const encoding = evidentEncoding(head) ?? chosen ?? (isUtf8(head) ? 'utf-8' : bestCodePage(head));
  try {
    return new TextDecoder(encoding).encoding;
  } catch {
    throw new RangeError(
      `${JSON.stringify(encoding)} is not an encoding. Try windows-1252 or gbk.`,
    );
  }
}

function isUtf8(head: Uint8Array): boolean {
  try {
    new TextDecoder('utf-8', { fatal: true }).decode(head, { stream: true });
    return true;
  } catch {
    return false;
  }
}

function bestCodePage(head: Uint8Array): string {
  const scores = CODE_PAGES.map((encoding) => {
    const text = new TextDecoder(encoding).decode(head.subarray(0, HEADING_BYTES), {
      stream: true,
    });
    const foreign = text.split(/[\n\r\t,;|"]/).filter((cell) => /[^ -~]/.test(cell));
    const known = [...new Set(foreign)].map(readHeading).filter(({ term }) => term);
    // A wrong code page makes symbols of some letters, and the rest may still spell a heading.
    const isClean = (cell: string): boolean => !/[^ -~\p{L}\p{Sc}\s]/u.test(cell);
    return known.filter(({ text: cell, qualifier }) => isClean(cell) && !/[^ -~]/.test(qualifier))
      .length;
  });
  return CODE_PAGES[scores.indexOf(Math.max(...scores))];
}

export function decodeText(bytes: Uint8Array, encoding: string = encodingOf(bytes)): string {
  const decoder = new TextDecoder(encoding);
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}

/** The text, in pieces, with every kind of line end made a line feed. */
export async function* decodeLines(pieces: Pieces, encoding: string): AsyncGenerator<string> {
  const decoder = new TextDecoder(encoding);
  let endedInReturn = false;
  for await (const bytes of pieces) {
    const text = decoder.decode(bytes, { stream: true });
    if (text === '') continue;
    const whole = endedInReturn && text.startsWith('\n') ? text.slice(1) : text;
    endedInReturn = text.endsWith('\r');
    yield withLineFeeds(whole);
  }
  yield decoder.decode();
}

export function withLineFeeds(text: string): string {
  return text.includes('\r') ? text.replaceAll(/\r\n?/g, '\n') : text;
}
