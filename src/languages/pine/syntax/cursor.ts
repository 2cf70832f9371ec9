import { PineError } from '../pine-error.ts';
import type { Token } from './lexer.ts';
import type { Name } from './tree.ts';

/** Each later stage recurses over the tree, so its depth is bounded here. */
const MAX_DEPTH = 500;

/** The version from which each word cannot be a name. Others, such as `type` and `in`, are keywords only where they fit. */
const RESERVED_FROM = new Map(
  Object.entries({ and: 1, or: 1, not: 1, if: 1, else: 1, for: 1, var: 4, while: 5, switch: 5 }),
);

/** A place among the tokens. */
export class Cursor {
  readonly version: number;
  position = 0;
  readonly #tokens: readonly Token[];
  #depth = 0;

  constructor(tokens: readonly Token[], version: number) {
    this.#tokens = tokens;
    this.version = version;
  }

  peek(ahead: number = 0): Token {
    return this.#tokens[Math.min(this.position + ahead, this.#tokens.length - 1)];
  }

  next(): Token {
    const token = this.peek();
    this.position++;
    return token;
  }

  /** Whether a word or a symbol comes next. */
  sees(text: string, ahead: number = 0): boolean {
    const token = this.peek(ahead);
    return token.text === text && token.kind !== 'string';
  }

  seesKeyword(word: string): boolean {
    return this.sees(word) && this.#isReserved(word);
  }

  seesName(ahead: number = 0): boolean {
    const { kind, text } = this.peek(ahead);
    return kind === 'name' && !this.#isReserved(text);
  }

  seesLineEnd(ahead: number = 0): boolean {
    const { kind } = this.peek(ahead);
    return kind === 'newline' || kind === 'end';
  }

  accept(text: string): boolean {
    return this.sees(text) && Boolean(this.next());
  }

  expect(text: string): Token {
    if (!this.sees(text)) throw this.unexpected(`"${text}"`);
    return this.next();
  }

  name(): Name {
    if (!this.seesName()) throw this.unexpected('a name');
    const at = this.next();
    return { kind: 'name', name: at.text, at };
  }

  /** Items with commas between them, and then the closing symbol. */
  list<Item>(closing: string, readItem: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.accept(closing)) {
      items.push(readItem());
      if (!this.sees(closing) && !this.accept(',')) throw this.unexpected(`"," or "${closing}"`);
    }
    return items;
  }

  /** Reads something that lies a level deeper in the tree, as is all that follows a call of `deepen` within it. */
  nested<Result>(read: () => Result): Result {
    const depth = this.#depth;
    this.deepen();
    const result = read();
    this.#depth = depth;
    return result;
  }

  deepen(): void {
    if (++this.#depth > MAX_DEPTH)
      throw new PineError(`This is nested more than ${MAX_DEPTH} levels deep.`, this.peek());
  }

  unexpected(wanted: string): PineError {
    const token = this.peek();
    const found = this.seesLineEnd()
      ? 'the end of the line'
      : token.kind === 'string'
        ? 'a string'
        : `"${token.text}"`;
    return new PineError(`Expected ${wanted}, but found ${found}.`, token);
  }

  #isReserved(word: string): boolean {
    return this.version >= (RESERVED_FROM.get(word) ?? Infinity);
  }
}
