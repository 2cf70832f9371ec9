/*
 * statement  = [name "="] pipe
 * pipe       = either {"->" name ["(" arguments ")"] ["." name]}
 * either     = both {"or" both}
 * both       = denial {"and" denial}
 * denial     = "not" denial | comparison
 * comparison = sum {("<" | ">" | "<=" | ">=" | "==" | "!=") sum}
 * sum        = product {("+" | "-") product}
 * product    = unary {("*" | "/") unary}
 * unary      = "-" unary | primary ["." name]
 * primary    = number | text | name ["(" arguments ")"] | "(" pipe ")" | "[" pipe {"," pipe} "]"
 */
import { PipelineError } from './pipeline-error.ts';
import { type Token, tokenize } from './tokens.ts';

export interface Argument {
  readonly name?: string;
  readonly value: Expression;
  readonly at: number;
}

export interface Call {
  readonly kind: 'call';
  readonly name: string;
  readonly args: readonly Argument[];
  readonly at: number;
}

/** Chains are lists, not nested, so that only brackets make an expression deep. */
export type Expression =
  | Call
  | ({ readonly at: number } & (
      | { readonly kind: 'number'; readonly value: number }
      | { readonly kind: 'name' | 'text'; readonly text: string }
      | { readonly kind: 'list'; readonly items: readonly Expression[] }
      | { readonly kind: 'negation' | 'denial'; readonly of: Expression }
      | { readonly kind: 'member'; readonly of: Expression; readonly member: Token }
      | {
          readonly kind: 'operations';
          readonly first: Expression;
          readonly rest: readonly (readonly [sign: Token, operand: Expression])[];
        }
      | {
          readonly kind: 'pipe';
          readonly first: Expression;
          readonly stages: readonly (readonly [call: Call, member?: Token])[];
        }
    ));

export interface Statement {
  readonly name?: Token;
  readonly value: Expression;
}

const MAX_NESTING = 200;
/** From the loosest to the tightest. */
const PRECEDENCE = [['or'], ['and'], ['<', '>', '<=', '>=', '==', '!='], ['+', '-'], ['*', '/']];

/** The level whose operands may start with "not". */
const COMPARISON = 2;

export function parsePipeline(text: string): Statement[] {
  return new Parser(tokenize(text)).statements();
}

class Parser {
  readonly #tokens: readonly Token[];
  #next = 0;
  #depth = 0;
  /** A pipeline may name a result "not". It is then no operator. */
  #hasNot = true;

  constructor(tokens: readonly Token[]) {
    this.#tokens = tokens;
  }

  statements(): Statement[] {
    const statements: Statement[] = [];
    do {
      const name = this.#assignedName();
      statements.push({ name, value: this.#pipe() });
      if (name?.text === 'not') this.#hasNot = false;
      if (this.#peek().kind === 'break') this.#take();
      else if (this.#peek().kind !== 'end')
        throw this.#expected('an operator, "->" or the end of the line');
    } while (this.#peek().kind !== 'end');
    return statements;
  }

  #pipe(): Expression {
    const first = this.#operations(0);
    const stages: [Call, Token?][] = [];
    while (this.#accept('->')) {
      const { text: name, at } = this.#name('a function');
      stages.push([
        { kind: 'call', name, at, args: this.#sees('(') ? this.#arguments() : [] },
        this.#member(),
      ]);
      if (this.#sees(...PRECEDENCE.flat())) {
        throw new PipelineError(
          '"->" binds looser than arithmetic and conditions. Put brackets around the pipeline before this.',
          this.#peek().at,
        );
      }
    }
    return stages.length === 0 ? first : { kind: 'pipe', first, stages, at: first.at };
  }

  #operations(level: number): Expression {
    if (level === PRECEDENCE.length) return this.#unary();
    const { at } = this.#peek();
    if (
      level === COMPARISON &&
      this.#hasNot &&
      this.#sees('not') &&
      this.#tokens[this.#next + 1].text !== '.'
    )
      return this.#nested(() => ({ kind: 'denial', of: this.#operations(level), at }));
    const first = this.#operations(level + 1);
    const rest: [Token, Expression][] = [];
    while (this.#sees(...PRECEDENCE[level])) {
      const sign = this.#take();
      // A line that ends with "and" or "or" carries on.
      if (this.#peek().text === '\n') this.#take();
      rest.push([sign, this.#operations(level + 1)]);
    }
    return rest.length === 0 ? first : { kind: 'operations', first, rest, at: first.at };
  }

  #unary(): Expression {
    const { at } = this.#peek();
    if (this.#sees('-')) return this.#nested(() => ({ kind: 'negation', of: this.#unary(), at }));
    const of = this.#primary();
    const member = this.#member();
    return member ? { kind: 'member', of, member, at } : of;
  }

  #primary(): Expression {
    const { kind, text, at } = this.#peek();
    if (this.#sees('['))
      return { kind: 'list', items: this.#separated(']', () => this.#pipe()), at };
    if (this.#sees('(')) {
      return this.#nested(() => {
        const inner = this.#pipe();
        if (!this.#accept(')')) throw this.#expected('")"');
        return inner;
      });
    }
    if (kind !== 'number' && kind !== 'name' && kind !== 'text')
      throw this.#expected('a value, such as close or 14');
    this.#take();
    if (kind === 'number') return { kind, value: Number(text), at };
    return kind === 'name' && this.#sees('(')
      ? { kind: 'call', name: text, args: this.#arguments(), at }
      : { kind, text, at };
  }

  #arguments(): Argument[] {
    return this.#separated(')', () => ({
      at: this.#peek().at,
      name: this.#assignedName()?.text,
      value: this.#pipe(),
    }));
  }

  /** Items with commas between them, from the opening bracket that is next up to `close`. */
  #separated<Item>(close: string, item: () => Item): Item[] {
    return this.#nested(() => {
      const items: Item[] = [];
      while (!this.#accept(close)) {
        items.push(item());
        if (!this.#sees(close) && !this.#accept(',')) throw this.#expected(`"," or "${close}"`);
      }
      return items;
    });
  }

  /** Takes the sign that opens something, and parses what is inside it. */
  #nested<Result>(parse: () => Result): Result {
    const { at } = this.#take();
    if (++this.#depth > MAX_NESTING)
      throw new PipelineError(`A pipeline may be nested at most ${MAX_NESTING} deep.`, at);
    const result = parse();
    this.#depth--;
    return result;
  }

  #assignedName(): Token | undefined {
    const after = this.#tokens.at(this.#next + 1);
    if (this.#peek().kind !== 'name' || after?.kind !== 'sign' || after.text !== '=')
      return undefined;
    return [this.#take(), this.#take()][0];
  }

  #member(): Token | undefined {
    return this.#accept('.') ? this.#name('a field or an output') : undefined;
  }

  #name(what: string): Token {
    if (this.#peek().kind !== 'name') throw this.#expected(what);
    return this.#take();
  }

  #peek(): Token {
    return this.#tokens[this.#next];
  }

  #take(): Token {
    return this.#tokens[this.#next++];
  }

  #sees(...signs: string[]): boolean {
    const { kind, text } = this.#peek();
    return (kind === 'sign' || kind === 'name') && signs.includes(text);
  }

  #accept(sign: string): boolean {
    return this.#sees(sign) && !!this.#take();
  }

  #expected(what: string): PipelineError {
    const { kind, text, at } = this.#peek();
    const found =
      kind === 'end' || kind === 'break' ? 'the line ends' : `found ${JSON.stringify(text)}`;
    return new PipelineError(`Expected ${what}, but ${found}.`, at);
  }
}
