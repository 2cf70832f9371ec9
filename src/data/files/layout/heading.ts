import { keyOf, wordsOf } from '../cells/words.ts';
import {
  DERIVED,
  FILLERS,
  type Meaning,
  NOT_TRADED,
  PARTIAL,
  SPLIT_RATIOS,
  type Term,
  termOf,
} from './vocabulary.ts';

/** What a heading says about its column. */
export interface Heading {
  readonly text: string;
  readonly term: Term | undefined;
  /** Its other words, such as "AAPL" in "AAPL.Close" or "BTC" in "Volume (BTC)". */
  readonly qualifier: string;
}

const FLOWS: readonly Meaning[] = ['volume', 'ticks', 'quantity', 'flow'];

/** Some number their keys, as in "4. close". */
const unnumbered = (text: string): string => text.replace(/^\d+[a-z]?\. /, '');

export function readHeading(text: string): Heading {
  const bare = unnumbered(text);
  const all = wordsOf(bare);
  const words = all.filter((word) => !FILLERS.has(keyOf(word)));
  // "Price %" is no price.
  if (bare.includes('%')) return { text, term: termOf('change'), qualifier: '' };
  const whole = termOf(bare) ?? termOf(words.join(''));
  if (whole) return { text, term: whole, qualifier: '' };

  const found = [...partsOf(words), ...partsOf(all)].flatMap(([named, others]) => {
    const term = termOf(named.join(''));
    return term && !isWeak(named, term) ? [{ term, qualifier: qualifierOf(bare, others) }] : [];
  });
  // "Close time" is a time, and "Low Volume" a volume, whatever else they name.
  const best =
    found.find(({ term }) => ['time', 'adjusted', 'other', ...FLOWS].includes(term.meaning)) ??
    found.find(({ term }) => ['open', 'high', 'low', 'close'].includes(term.meaning)) ??
    found.at(0);
  return { text, term: best?.term, qualifier: best?.qualifier ?? '' };
}

/** Each way to take words off the start or the end, the most first, with those that are left. */
function partsOf(words: readonly string[]): [string[], string[]][] {
  const parts: [string[], string[]][] = [];
  for (let count = Math.min(3, words.length - 1); count > 0; count--) {
    parts.push([words.slice(-count), words.slice(0, -count)]);
    parts.push([words.slice(0, count), words.slice(count)]);
  }
  return parts;
}

/** A lone letter among other words is more likely a ticker, unless it is one of the prices. */
function isWeak(named: readonly string[], { meaning }: Term): boolean {
  return /^[a-z]$/i.test(named.join('')) && !['open', 'high', 'low', 'close'].includes(meaning);
}

/** The words as the heading writes them, so that "BRK.B" and "BTC-USD" stay whole. */
function qualifierOf(heading: string, words: readonly string[]): string {
  const start = heading.indexOf(words[0]);
  const end = heading.indexOf(words.at(-1)!, start) + words.at(-1)!.length;
  const written = heading.slice(start, end);
  return start >= 0 && wordsOf(written).join() === words.join() ? written : words.join(' ');
}

const hasAny = (qualifier: string, words: ReadonlySet<string>): boolean =>
  wordsOf(qualifier).some((word) => words.has(keyOf(word)));

export function means({ term }: Heading, ...meanings: Meaning[]): boolean {
  return term !== undefined && meanings.includes(term.meaning);
}

/** Whether it names something worked out from a price or a volume, and not the thing itself. */
export function isDerived(heading: Heading): boolean {
  const { qualifier } = heading;
  return hasAny(qualifier, DERIVED) || (means(heading, 'volume') && hasAny(qualifier, NOT_TRADED));
}

export function isPartial({ qualifier }: Heading): boolean {
  return hasAny(qualifier, PARTIAL);
}

export function isAdjustedVolume(heading: Heading): boolean {
  return means(heading, 'volume') && /^(split)?adj(usted)?$/.test(keyOf(heading.qualifier));
}

export function isSplitRatio({ text }: Heading): boolean {
  return SPLIT_RATIOS.has(keyOf(unnumbered(text)));
}

/** Whether the column adds up over a longer bar. */
export function isFlow(heading: Heading): boolean {
  const isVolume = wordsOf(heading.text).some((word) => termOf(word)?.meaning === 'volume');
  return (isVolume || means(heading, ...FLOWS)) && !isDerived(heading);
}
