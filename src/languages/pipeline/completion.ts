import type { Inputs } from '../../core/engine/definition/input.ts';
import { asWord } from './translate.ts';
import { PRICE_SOURCES } from '../../core/engine/definition/price-source.ts';
import type { Callable } from './calls.ts';
import { HELPERS } from './functions.ts';

export interface Completion {
  readonly label: string;
  readonly detail: string;
  /** Replaces the word that is being typed. The caret goes `back` characters before its end. */
  readonly insert: string;
  readonly back: number;
}

const MAX_COMPLETIONS = 8;

const word = (label: string, detail: string, insert: string = label): Completion => ({
  label,
  detail,
  insert,
  back: 0,
});

function signatureOf(name: string, inputs: Inputs): string {
  const parts = Object.entries(inputs).flatMap(([key, { type, default: usual }]) => {
    if (type === 'list' || key === 'source') return [];
    return Number.isNaN(usual) || HELPERS.get(name)?.takesPair ? key : `${key}=${String(usual)}`;
  });
  return `${name}(${parts.join(', ')})`;
}

/** The function whose brackets the end of `before` is in, or with `depth` −1 has just closed. */
function callAround(before: string, depth: number = 0): string | undefined {
  let open = depth;
  for (let at = before.length - 1; at >= 0; at--) {
    open += Number(before[at] === ')') - Number(before[at] === '(');
    if (before[at] === '(' && open < 0)
      return /(\w+)\s*$/.exec(before.slice(Math.max(0, at - 100), at))?.[1];
  }
  return undefined;
}

function inputsOf(name: string | undefined, indicators: Callable): Inputs | undefined {
  return name === undefined ? undefined : (HELPERS.get(name) ?? indicators.get(name))?.parameters;
}

/** The signature of the call that the caret is in. */
export function signatureAt(before: string, indicators: Callable): string | undefined {
  const name = callAround(before);
  const inputs = inputsOf(name, indicators);
  return inputs && signatureOf(name!, inputs);
}

/** What could follow the text before the caret, and how many of its last characters that replaces. */
export function completionsAt(
  before: string,
  indicators: Callable,
): { typed: number; completions: Completion[] } {
  const typed = /\w*$/.exec(before.slice(-100))![0];
  const lead = before.slice(0, before.length - typed.length).trimEnd();
  const fields = PRICE_SOURCES.map((name) => word(name, 'A field of the bars'));
  const shortestFirst = [...indicators, ...HELPERS].toSorted(([a], [b]) => a.length - b.length);
  const functions = shortestFirst.map(([name, { description, parameters }]): Completion => {
    const isBare = signatureOf('', parameters) === '()';
    return { label: name, detail: description, insert: `${name}()`, back: isBare ? 0 : 1 };
  });

  function candidates(): Completion[] {
    if (lead.endsWith(').'))
      return Object.keys(
        indicators.get(callAround(lead.slice(0, -1), -1) ?? '')?.outputs ?? {},
      ).map((name) => word(/^\w+$/.test(name) ? name : asWord(name), 'An output'));
    if (lead.endsWith('.')) return /(^|\W)\d+\.$/.test(lead) ? [] : fields;
    if (typed === '') return [];
    if (lead.endsWith('->')) return functions;
    const names = [...lead.matchAll(/(?:^|[\n;])[ \t]*(\w+)\s*=(?!=)/g)].map(([, name]) =>
      word(name, 'Named above'),
    );
    const inputs = /[(,]$/.test(lead) ? inputsOf(callAround(lead), indicators) : undefined;
    return [
      ...Object.keys(inputs ?? {}).map((name) => word(name, 'A parameter', `${name}=`)),
      ...names,
      ...fields,
      ...functions,
    ];
  }

  const matches = candidates().filter(
    ({ label, insert }) => label.startsWith(typed) && insert !== typed,
  );

  return { typed: typed.length, completions: matches.slice(0, MAX_COMPLETIONS) };
}
