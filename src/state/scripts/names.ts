/* A script's name, as its text gives it. Nothing here runs the script. */
import { scriptId } from '../../core/engine/definition/descriptor.ts';
import { isPine, pineId, retitled, titleIn } from '../../languages/pine/recognise.ts';

const START = /export default (?:indicator|research)\(\{/;
const NAME = /(\bname:\s*)(['"`])((?:\\.|(?!\2)[^\\\n])*)\2/;

/** The text before the declaration, and the rest. */
function halvesOf(text: string): [string, string] {
  const start = text.search(START);
  return start < 0 ? [text, ''] : [text.slice(0, start), text.slice(start)];
}

/** The name that a script gives itself, if it is written out. */
export function nameIn(text: string): string | undefined {
  if (isPine(text)) return titleIn(text);
  return NAME.exec(halvesOf(text)[1])?.[3].replaceAll(/\\(.)/g, '$1');
}

export function renamed(text: string, name: string): string {
  if (isPine(text)) return retitled(text, name);
  const quoted = /['\\]/.test(name) ? JSON.stringify(name) : `'${name}'`;
  const [before, declaration] = halvesOf(text);
  return before + declaration.replace(NAME, (_whole, start: string) => start + quoted);
}

/** The id that a script in this language gets from a name. */
export function idFor(text: string, name: string): string {
  return isPine(text) ? pineId(name) : scriptId(name);
}

/** The name, with the first number after it that makes it free. */
export function freeName(name: string, isTaken: (name: string) => boolean): string {
  let free = name;
  for (let count = 2; isTaken(free); count++) free = `${name} ${count}`;
  return free;
}

/** Whether a text is a research script, and not an indicator. */
export function isResearchText(text: string): boolean {
  return /export\s+default\s+research\s*\(/.test(text);
}

/** What a new script can start from. */
export interface Starter {
  readonly name: string;
  readonly description: string;
  readonly text: string;
}

export function starterOf(text: string): Starter {
  return {
    name: nameIn(text)!,
    description: /^ {2}description:\s+(['"])(.+)\1,$/m.exec(text)![2],
    text,
  };
}
