/* What the editor and the reference say of the built-ins. */
import { type BuiltIn, refusalOf } from './builtins/built-in.ts';
import { BUILT_INS, FUNCTIONS, isFunction, VARIABLES } from './builtins/table.ts';
import { currentNames, writtenName } from './checker/old-names.ts';
import { writtenVersion } from './syntax/parser.ts';

export interface Help {
  /** As the script's version writes it. */
  readonly name: string;
  readonly isCall: boolean;
  readonly signatures: readonly string[];
  readonly help: string;
}

function helpOf(overloads: readonly BuiltIn[], version: number): Help {
  const [first] = overloads;
  const name = writtenName(first.name, version);
  return {
    name,
    isCall: isFunction(first),
    signatures: overloads.map(
      ({ signature }) =>
        name + signature.slice(first.name.length).replace(/(^|\)) (?=\[|\S+$)/, '$1 -> '),
    ),
    help: first.kind === 'refused' ? refusalOf(first) : first.help,
  };
}

/** For the built-in at a place in one of a script's lines. */
export function helpAt(script: string, line: string, place: number): Help | undefined {
  const word = [...line.matchAll(/[a-z_][\w.]*/gi)].find(
    ({ index, 0: text }) => index <= place && place <= index + text.length,
  );
  if (!word || line.slice(0, word.index).includes('//')) return undefined;
  const version = writtenVersion(script);
  const isCall = /^\s*(<[\w.,<> ]+>)?\(/.test(line.slice(word.index + word[0].length));
  const overloads = currentNames(word[0], version, isCall)
    .map((name) => (isCall ? (FUNCTIONS.get(name) ?? []) : [VARIABLES.get(name) ?? []].flat()))
    .find(({ length }) => length > 0);
  return overloads && helpOf(overloads, version);
}

const DECLARED = /^[ \t]*(?:var(?:ip)? +)?(?:[\w.<>[\]]+ +)?(\w+) *(=(?![=>])|\(.*\) *=>)/gm;

/** What can replace the dotted name that `before` ends with: the built-ins, and the script's own names. */
export function completionsFor(script: string, before: string): { typed: string; found: Help[] } {
  const typed = /(?<![\w.])[a-z_][\w.]*$/i.exec(before.slice(-100))?.[0] ?? '';
  if (/\/\/|["']/.test(before.replaceAll(/"[^"]*"|'[^']*'/g, ''))) return { typed, found: [] };
  const version = writtenVersion(script);
  const builtIns = [...FUNCTIONS.values(), ...[...VARIABLES.values()].map((each) => [each])]
    .filter(([first]) => first.kind !== 'refused')
    .map((overloads) => helpOf(overloads, version));
  const own = new Map(
    [...script.matchAll(DECLARED)].map(([, name, rest]): [string, Help] => [
      name,
      { name, isCall: rest !== '=', signatures: [], help: '' },
    ]),
  );
  const namespace = typed.slice(0, typed.lastIndexOf('.') + 1);
  return {
    typed,
    found: [...own.values(), ...builtIns].filter(({ name }) => name.startsWith(namespace)),
  };
}

/** The page that lists what is supported. */
export function referencePage(): string {
  const namesOf = (builtIns: readonly BuiltIn[], prefix: string): string =>
    [
      ...new Set(
        builtIns.map(
          (each) => `\`${each.name.slice(prefix.length)}${isFunction(each) ? '()' : ''}\``,
        ),
      ),
    ]
      .toSorted()
      .join(' ');
  const prefixOf = ({ name }: BuiltIn): string => name.slice(0, name.indexOf('.') + 1);
  const [refused, supported] = [true, false].map((isRefused) =>
    BUILT_INS.filter(({ kind }) => (kind === 'refused') === isRefused),
  );
  const approximate = supported.filter(({ help }) =>
    /^(Accepted|Always)|in sight|chart's own|going by/.test(help),
  );
  const table = (heading: string, builtIns: readonly BuiltIn[]): string[] => [
    `| Names | ${heading} |`,
    '| --- | --- |',
    ...[...new Set(builtIns.map(({ help }) => help))].map((help) => {
      const names = namesOf(
        builtIns.filter((each) => each.help === help),
        '',
      );
      return `| ${names} | ${help[0].toUpperCase()}${help.slice(1)} |`;
    }),
  ];
  return [
    '# What Pine can use',
    '',
    'This page is generated from the table of built-ins by `npm run docs`. Names are those of version 6; older',
    'scripts use their own. [Pine](pine.md) is the manual, and the editor shows each signature on hover.',
    '',
    '## Supported',
    '',
    '| Namespace | Names |',
    '| --- | --- |',
    ...[...new Set(supported.map(prefixOf))].toSorted().map((prefix) => {
      const names = namesOf(
        supported.filter((each) => prefixOf(each) === prefix),
        prefix,
      );
      return `| ${prefix && `\`${prefix}\``} | ${names} |`;
    }),
    '',
    '## Different here',
    '',
    ...table('What they do', approximate),
    '',
    '## Refused',
    '',
    'These compile, and are refused by name and line only if a plot, a drawing, an alert or an order needs them.',
    '',
    ...table('Why', refused),
    '',
  ].join('\n');
}
