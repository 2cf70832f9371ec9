/* Small edits to a script's text. None of them runs it. */

const NAME = /(export default indicator\(\{[^]*?\bname:\s*)(['"`])((?:\\.|(?!\2).)*)\2/;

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

const IMPORT = /import (type )?\{([^}]*)\} from '([^']*)';\n/g;
/** What a script imports by name. Everything else that a built-in imports is in `ta`. */
const FROM_THE_API = /\/(engine\/index|basics\/input|input)\.ts$/;

/** A built-in's file as a script of the user's own. */
export function asScript(builtIn: string): string {
  const imported: string[] = [];
  const formulas: string[] = [];
  const body = builtIn.replaceAll(
    IMPORT,
    (_whole, type: string | undefined, names: string, path: string) => {
      const each = names
        .split(',')
        .map((name) => name.trim())
        .filter(Boolean);
      (FROM_THE_API.test(path) ? imported : formulas).push(
        ...each.map((name) => (type ?? '') + name),
      );
      return '';
    },
  );
  const imports = `import { ${[...imported, ...(formulas.length > 0 ? ['ta'] : [])].join(', ')} } from 'sash-studio';\n`;
  const unpacked = formulas.length > 0 ? `\nconst { ${formulas.join(', ')} } = ta;\n` : '';
  const short = /^ {2}short: '(.*)',$/m.exec(body)?.[1] ?? nameIn(body);
  const own = body
    .replaceAll(/^ {2}(id|short|aliases|keywords|category): .*\n/gm, '')
    .replaceAll(/^export (?=function)/gm, '');
  return renamed(imports + unpacked + own, `My ${short}`);
}
