/** Words that a generated constant must not be called. */
const RESERVED =
  `bars indicator column constant map symbol ta timeframe call Math NaN Infinity undefined arguments await break case catch class const continue
  debugger default delete do else enum eval export extends false finally for function if implements import in instanceof interface let
  new null package private protected public return static super switch this throw true try typeof var void while with yield`.split(
    /\s+/,
  );

const HELPERS = ['column', 'constant', 'map', 'symbol', 'ta', 'timeframe', 'call'];

/** A value as TypeScript. Nothing from a pipeline enters a script but through this, or as a checked name. */
export function literal(value: unknown): string {
  if (typeof value !== 'string') return String(value);
  const quoted = JSON.stringify(value);
  return /['\\]/.test(quoted) ? quoted : `'${value}'`;
}

export function property(name: string): string {
  return /^[a-z_]\w*$/i.test(name) ? name : literal(name);
}

export function member(object: string, name: string): string {
  return property(name) === name ? `${object}.${name}` : `${object}[${literal(name)}]`;
}

/** Collects the lines of a script's `compute`. */
export class ScriptWriter {
  readonly #lines: string[] = [];
  readonly #uses = new Map(RESERVED.map((word) => [word, 1]));

  /** Gives some code a constant of its own, named after `hint`, and returns that name. */
  define(hint: string, code: string): string {
    // A trailing number is left to the count, so that no two names can meet.
    const stem = hint.replaceAll(/\W/g, '').replace(/^\d+|_\d+$/g, '') || 'series';
    const count = (this.#uses.get(stem) ?? 0) + 1;
    this.#uses.set(stem, count);
    const name = count === 1 && !/_\d+$/.test(stem) ? stem : `${stem}_${count}`;
    this.#lines.push(`    const ${name} = ${code};`);
    return name;
  }

  finish(name: string, description: string, pane: string, value: string): string {
    const body = [...this.#lines, `    return { value: ${value} };`].join('\n');
    const imports = [
      'indicator',
      ...HELPERS.filter((helper) => new RegExp(`\\b${helper}[(.]`).test(body)),
    ].toSorted();
    return `import { ${imports.join(', ')} } from 'sash-studio';

export default indicator({
  name: ${literal(name)},
  description: ${literal(description)},
  pane: '${pane}',
  outputs: { value: {} },
  compute(bars) {
${body}
  },
});
`;
  }
}
