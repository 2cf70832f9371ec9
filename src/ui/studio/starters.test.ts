/* Whatever a user can start from, or copy out of the manual, must work as it is. */
import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { barsOf, expectClose, marketBars } from '../../../indicators/testing/bars.ts';
import { byId } from '../../core/engine/definition/descriptor.ts';
import { catalogue, evaluate } from '../../index.ts';
import { translatePipeline } from '../../languages/pipeline/translate.ts';
import { RESEARCH_EXAMPLES } from '../research/examples.ts';
import { checkScript } from '../../languages/typescript/checks/check.ts';
import { Script } from '../../languages/typescript/compile.ts';
import { nameIn, renamed } from '../../state/scripts/names.ts';
import { COPIES, EXAMPLES, FIRST_SCRIPT, TEMPLATES } from './starters.ts';

const blocks = (page, language) =>
  [
    ...readFileSync(page, 'utf8').matchAll(new RegExp(`\`\`\`${language}\\n([^]*?)\`\`\``, 'g')),
  ].map(([, text]) => text);
const inManual = ['docs/scripts.md', 'docs/drawing.md']
  .flatMap((page) => blocks(page, 'ts'))
  .map((text) => ({
    name: `${nameIn(text)} in the manual`,
    text,
  }));
const researchInManual = blocks('docs/research.md', 'ts').map((text) => ({ text }));
const pipelines = blocks('docs/pipelines.md', 'text').flatMap((block) => block.split('\n\n'));
const translated = pipelines.map((name) => ({
  name,
  text: translatePipeline(name, byId(catalogue)).script,
}));
const written = [...TEMPLATES, ...EXAMPLES, ...inManual, ...translated];
const faultsOf = (text) =>
  checkScript(text, []).findings.filter(({ severity }) => severity !== 'note');

test.each(written)('$name passes its checks', ({ text }) => {
  expect(faultsOf(text)).toEqual([]);
});

test.each(catalogue)('a copy of $id passes its checks, and equals the built-in', ({ id }) => {
  const { text } = COPIES.get(id)!;
  const bars = marketBars(400, 1);
  expect(faultsOf(text)).toEqual([]);
  expect(evaluate(bars, new Script(text).compile())).toEqual(evaluate(bars, id));
});

/** The lines of each text on which TypeScript finds an error. */
function typeErrors(texts: string[]) {
  const files = new Map(texts.map((text, n) => [resolve(`script-${n}.ts`), text]));
  const options = ts.convertCompilerOptionsFromJson(
    {
      strict: true,
      target: 'es2023',
      module: 'preserve',
      types: [],
      allowImportingTsExtensions: true,
      noEmit: true,
      paths: { 'sash-studio': [resolve('src/languages/typescript/api.ts')] },
    },
    '.',
  ).options;
  const host = ts.createCompilerHost(options);
  host.readFile = (path) => files.get(resolve(path)) ?? ts.sys.readFile(path);
  const program = ts.createProgram([...files.keys()], options, host);
  return [...files.keys()].map((path) =>
    program
      .getSemanticDiagnostics(program.getSourceFile(path))
      .map(({ messageText }) => ts.flattenDiagnosticMessageText(messageText, ' ')),
  );
}

test('none has a type error, but a misspelt parameter and a missing output do', () => {
  const wrong = [
    FIRST_SCRIPT.replace('{ length })', '{ length, lenght })'),
    FIRST_SCRIPT.replace('return { value:', 'return { other:'),
  ];
  const [misspelt, missing, ...others] = typeErrors([
    ...wrong,
    ...[...written, ...RESEARCH_EXAMPLES, ...researchInManual, ...COPIES.values()].map(
      ({ text }) => text,
    ),
  ]);
  expect(others.flat().join()).toBe('');
  expect([misspelt.join(), missing.join()]).toEqual([
    expect.stringContaining('lenght'),
    expect.stringContaining("'value' is missing"),
  ]);
});

test('any name survives being written into a script', () => {
  for (const name of ["Tom's $& line", 'a\\b', 'say "hi"']) {
    expect(new Script(renamed(FIRST_SCRIPT, name)).compile().name).toBe(name);
    expect(nameIn(renamed(FIRST_SCRIPT, name))).toBe(name);
  }
});

const example = (name) =>
  new Script(EXAMPLES.find((starter) => starter.name === name)!.text).compile();

test('the nine count starts again after nine, and when the side changes', () => {
  const close = [...Array.from({ length: 15 }, (_, bar) => bar), 0];
  expect([...evaluate(barsOf({ close }), example('Nine count')).count].slice(4)).toEqual([
    1, 2, 3, 4, 5, 6, 7, 8, 9, 1, 2, -1,
  ]);
});

test('the loop score is that of a loop', () => {
  const bars = marketBars(200, 1);
  const smooth = evaluate(bars, 'gauss', { length: 10, source: 'hlc3' }).value;
  const looped = smooth.map((value, bar) =>
    bar < 45
      ? NaN
      : smooth.slice(bar - 45, bar).reduce((sum, earlier) => sum + (value >= earlier ? 1 : -1), 0),
  );
  expectClose(evaluate(bars, example('Loop score')).score, looped, 1e-12);
});

test('dominance is a share of turnover', () => {
  const symbols = { ETH: barsOf({ close: [2] }), SOL: barsOf({ close: [1], volume: [5] }) };
  expect([
    ...evaluate(barsOf({ close: [3] }), example('Dominance'), { length: 1 }, { symbols }).value,
  ]).toEqual([30]);
});

test('a megabyte of awkward text does not hang whatever reads a script without running it', () => {
  const start = 'export default indicator({';
  for (const filler of [' ', '\\', start])
    expect(nameIn(`${start} name: '${filler.repeat(2 ** 20 / filler.length)}`)).toBeUndefined();
});
