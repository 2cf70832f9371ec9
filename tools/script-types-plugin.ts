import { readFileSync } from 'node:fs';
import { relative } from 'node:path';
import ts from 'typescript';
import type { Plugin } from 'vite';

const NAME = 'virtual:script-types';
const ID = `\0${NAME}`;
const ENTRY = 'src/languages/typescript/api.ts';

const CONSOLE =
  "declare const console: Record<'log' | 'info' | 'warn' | 'error', (...values: unknown[]) => void>;";

/** Gives the editor the script API's declarations, generated from the source. */
export function scriptTypes(): Plugin {
  return {
    name: 'sash-studio:script-types',
    resolveId: (source) => (source === NAME ? ID : undefined),
    load: (id) => (id === ID ? `export default ${JSON.stringify(declarations())};` : undefined),
  };
}

function declarations(): Record<string, string> {
  const files: Record<string, string> = {
    'index.d.ts': `export * from './${ENTRY}';`,
    'console.d.ts': CONSOLE,
  };
  const program = ts.createProgram([ENTRY], {
    target: ts.ScriptTarget.ES2023,
    module: ts.ModuleKind.Preserve,
    lib: ['lib.es2023.d.ts'],
    types: [],
    strict: true,
    allowImportingTsExtensions: true,
    declaration: true,
    emitDeclarationOnly: true,
    stripInternal: true,
    noCheck: true,
  });
  program.emit(undefined, (path, text) => {
    files[relative('.', path).replaceAll('\\', '/')] = withFormula(path, text);
  });
  return files;
}

/** Adds an indicator's formula, from its definition, to the comments of the functions beside it. */
function withFormula(path: string, declaration: string): string {
  const source = readFileSync(path.replace(/\.d\.ts$/, '.ts'), 'utf8');
  const formula = /^ {2}formula:\s+(['"])(.+)\1,$/m.exec(source)?.[2];
  if (!formula) return declaration;
  const block = ['', '', '```text', ...formula.split('; '), '```'].join('\n * ');
  return declaration.replaceAll(/\s*\*\/(?=\s+export declare function)/g, () => `${block}\n */`);
}
