/*
 * JavaScript has no hook for a value that is tested or thrown, so calls to `__probe` are put into a
 * compiled script's code. They pass each value on unchanged, and leave every line where it is.
 */

/** Where a value is tested for truth. */
export interface Test {
  readonly line: number;
  /** `?`, `&&`, `||`, `if` or `while`. */
  readonly operator: string;
  /** Whether the value is only named, and not made on the spot. Such a name may stand for nothing. */
  readonly isName: boolean;
  /** Whether that name comes again in the same statement, as in `other ? other.add(1) : close`. */
  readonly isUsedAfter: boolean;
}

/** What the code calls. */
export interface Probe {
  test(value: unknown, test: number): unknown;
  /** What is thrown is assigned to the `value` of the result. */
  throwing(line: number): { value?: unknown };
}

export const PROBE = '__probe';

interface Token {
  readonly kind: 'word' | 'literal' | 'sign';
  readonly text: string;
  readonly at: number;
  readonly line: number;
}

const TOKEN =
  /(?<skip>\s+|\/\/.*|\/\*[^]*?\*\/)|(?<literal>\.?\d[\w.]*|"(?:[^"\\]|\\[^])*"|'(?:[^'\\]|\\[^])*')|(?<word>[\p{L}_$#][\p{L}\p{N}_$]*)|\.\.\.|\?\.(?!\d)|\?\?=?|&&=?|\|\|=?|[=!]==?|=>|\+\+|--|[^]/uy;
const PATTERN = /\/(?:[^/\\[\n]|\\.|\[(?:[^\]\\\n]|\\.)*\])+\/\w*/y;
/** From a backtick or the end of a substitution, to the next of either. */
const TEMPLATE = /[`}](?:[^`\\$]|\\[^]|\$(?!\{))*(?:`|\$\{)/y;

const KEYWORDS = new Set(
  'await case delete do else for if in instanceof new of return switch throw typeof void while yield'.split(
    ' ',
  ),
);
/** After these, the operand is not itself what is tested. */
const TIGHTER = new Set([
  '===',
  '!==',
  '==',
  '!=',
  'in',
  'instanceof',
  'new',
  'typeof',
  'void',
  'delete',
  '++',
  '--',
]);
/** How far on a name is looked for. */
const MAX_STATEMENT = 60;

const isName = (token?: Token): boolean => token?.kind === 'word' && !KEYWORDS.has(token.text);
const endsValue = (token?: Token): boolean =>
  isName(token) || token?.kind === 'literal' || token?.text === ')' || token?.text === ']';

function tokenize(code: string): Token[] {
  const tokens: Token[] = [];
  /** For each open brace, whether it is a template's. */
  const braces: boolean[] = [];
  for (let at = 0, line = 1; at < code.length;) {
    const matchOf = (pattern: RegExp): RegExpExecArray | null => {
      pattern.lastIndex = at;
      return pattern.exec(code);
    };
    const plain = matchOf(TOKEN)!;
    const isTemplate = plain[0] === '`' || (plain[0] === '}' && braces.pop());
    const isPattern = plain[0] === '/' && !endsValue(tokens.at(-1));
    const special = isTemplate ? matchOf(TEMPLATE) : isPattern ? matchOf(PATTERN) : null;
    const [text] = special ?? plain;
    const opens = text.endsWith('{') && !plain.groups!.skip;
    if (opens) braces.push(special !== null);
    const isLiteral = (special && !opens) || plain.groups!.literal;
    const kind = isLiteral ? 'literal' : plain.groups!.word ? 'word' : 'sign';
    if (!plain.groups!.skip) tokens.push({ kind, text, at, line });
    at += text.length;
    line += text.split('\n').length - 1;
  }
  return tokens;
}

/** The opening bracket of each closing one. */
function openersOf(tokens: readonly Token[]): Map<number, number> {
  const [openers, open] = [new Map<number, number>(), [] as number[]];
  for (const [n, { text }] of tokens.entries()) {
    if (text === '(' || text === '[') open.push(n);
    else if (text === ')' || text === ']') openers.set(n, open.pop() ?? 0);
  }
  return openers;
}

/** The first token of the chain of names, calls and indexes that ends with `last`, if it is one that could be a series. */
function chainStart(
  tokens: readonly Token[],
  openers: ReadonlyMap<number, number>,
  last: number,
): number | undefined {
  const isHeader = (n: number): boolean =>
    tokens[n]?.text === ')' && /^(if|for|while)$/.test(tokens[openers.get(n)! - 1]?.text);
  for (let n = last; ;) {
    const opener = openers.get(n);
    if (opener === undefined && tokens[n]?.kind !== 'word') return undefined;
    const first = opener ?? n;
    const before = tokens.at(first - 1)?.text;
    if (before === '.' || before === '?.') n = first - 2;
    else if (opener !== undefined && endsValue(tokens[first - 1]) && !isHeader(first - 1))
      n = first - 1;
    else return TIGHTER.has(before ?? '') || KEYWORDS.has(tokens[first].text) ? undefined : first;
  }
}

function inserted(code: string, insertions: (readonly [at: number, text: string])[]): string {
  let reached = 0;
  const parts = insertions
    .toSorted(([a], [b]) => a - b)
    .map(([at, text]) => code.slice(reached, (reached = at)) + text);
  return parts.join('') + code.slice(reached);
}

/** Code that tells the probe of each `throw` that may not be of an Error, which alone has a stack. */
export function probeThrows(code: string): string {
  if (!/\bthrow\b(?!\s+new \w*Error\b)/.test(code)) return code;
  const tokens = tokenize(code);
  const isThrow = ({ text }: Token, n: number): boolean =>
    text === 'throw' &&
    !tokens[n - 1]?.text.endsWith('.') &&
    !/^[:=,}]$/.test(tokens[n + 1]?.text ?? ':') &&
    !isMethod(n + 1);
  const closers = new Map([...openersOf(tokens)].map(([closer, opener]) => [opener, closer]));
  const isMethod = (n: number): boolean => tokens[(closers.get(n) ?? -2) + 1]?.text === '{';
  return inserted(
    code,
    tokens
      .filter(isThrow)
      .map(({ at, line }) => [at + 'throw'.length, ` ${PROBE}.throwing(${line}).value =`]),
  );
}

/** Code that shows the probe each value that is tested, with its number in `tests`. */
export function probeTests(code: string): { code: string; tests: Test[] } {
  const tokens = tokenize(code);
  const openers = openersOf(tokens);
  const tests: Test[] = [];
  const insertions: [number, string][] = [];
  for (const [n, { kind, text, line }] of tokens.entries()) {
    const operator = text === ')' ? tokens[openers.get(n)! - 1]?.text : text;
    const isTest =
      text === ')'
        ? /^(if|while)$/.test(operator) && tokens[openers.get(n)! - 2]?.text !== '.'
        : /^(\?|&&|\|\|)$/.test(text);
    const first = kind === 'sign' && isTest ? chainStart(tokens, openers, n - 1) : undefined;
    if (first === undefined) continue;
    const last = tokens[n - 1];
    const following = tokens.slice(n, n + MAX_STATEMENT).map((token) => token.text);
    const statement = following.slice(
      0,
      following.includes(';') ? following.indexOf(';') : undefined,
    );
    insertions.push(
      [tokens[first].at, ` ${PROBE}.test(`],
      [last.at + last.text.length, `, ${tests.length})`],
    );
    tests.push({
      line: text === ')' ? last.line : line,
      operator,
      isName: last.text !== ')',
      isUsedAfter: last.kind === 'word' && statement.includes(last.text),
    });
  }
  return { code: inserted(code, insertions), tests };
}
