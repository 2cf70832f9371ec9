import { PipelineError } from './pipeline-error.ts';

export interface Token {
  readonly kind: 'number' | 'name' | 'text' | 'sign' | 'break' | 'end';
  /** Without its quotes, for text. */
  readonly text: string;
  readonly at: number;
}

const PATTERN =
  /(?<skip>[^\S\n]+|#.*)|(?<break>[\n;])|(?<number>(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)|(?<name>[\p{L}_][\p{L}\p{N}_]*)|(?<text>["“”„][^"“”\n]*["“”]|['‘’][^'‘’\n]*['‘’])|(?<sign>->|[<>=!]=|[-+*/<>=()[\],.])/iuy;

const KINDS = ['break', 'number', 'name', 'text', 'sign'] as const;

/** The tokens of a pipeline. A line break is one only where a statement can end. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  let depth = 0;
  for (let at = 0; at < text.length; at = PATTERN.lastIndex) {
    PATTERN.lastIndex = at;
    const groups = PATTERN.exec(text)?.groups;
    if (!groups) {
      const isQuote = /["“”„'‘’]/.test(text[at]);
      throw new PipelineError(
        isQuote
          ? 'This quotation mark is never closed.'
          : `${JSON.stringify(text[at])} has no meaning here.`,
        at,
      );
    }
    const kind = KINDS.find((candidate) => groups[candidate] !== undefined);
    if (!kind) continue;
    const { sign = '' } = groups;
    depth += Number(sign === '(' || sign === '[') - Number(sign === ')' || sign === ']');
    const last = tokens.at(-1);
    const isUnfinished =
      depth > 0 ||
      !last ||
      last.kind === 'break' ||
      (last.kind === 'sign' && !/[)\]]/.test(last.text));
    if (kind === 'break' && isUnfinished) continue;
    // A line that starts with an arrow carries on the one before.
    if (sign === '->' && last?.text === '\n') tokens.pop();
    tokens.push({ kind, text: kind === 'text' ? groups.text.slice(1, -1) : groups[kind], at });
  }
  return [...tokens, { kind: 'end', text: '', at: text.trimEnd().length }];
}
