import { relative } from 'node:path';
import ts from 'typescript';
import type { Plugin } from 'vite';

const NAME = 'virtual:script-types';
const ID = `\0${NAME}`;
const ENTRY = 'src/script/api.ts';

/** Gives the editor the script API's declarations, generated from the source. */
export function scriptTypes(): Plugin {
  return {
    name: 'sash-studio:script-types',
    resolveId: (source) => (source === NAME ? ID : undefined),
    load: (id) => (id === ID ? `export default ${JSON.stringify(declarations())};` : undefined),
  };
}

function declarations(): Record<string, string> {
  const files: Record<string, string> = { 'index.d.ts': `export * from './${ENTRY}';` };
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
    files[relative('.', path).replaceAll('\\', '/')] = text;
  });
  return files;
}
