/* A script's name, as its text gives it. Nothing here runs the script. */

const NAME =
  /(export default (?:indicator|research)\(\{[^]*?\bname:\s*)(['"`])((?:\\.|(?!\2).)*)\2/;

/** The name that a script gives itself, if it is written out. */
export function nameIn(text: string): string | undefined {
  return NAME.exec(text)?.[3].replaceAll(/\\(.)/g, '$1');
}

export function renamed(text: string, name: string): string {
  const quoted = /['\\]/.test(name) ? JSON.stringify(name) : `'${name}'`;
  return text.replace(NAME, (_whole, start: string) => start + quoted);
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
