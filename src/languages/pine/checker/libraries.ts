import { PineError } from '../pine-error.ts';
import { node } from '../program/nodes.ts';
import { VOID } from '../program/types.ts';
import { parse } from '../syntax/parser.ts';
import type { Block, Import, Statement } from '../syntax/tree.ts';
import type { Context } from './context.ts';
import { elsewhere } from './functions.ts';
import { createModule, Scope } from './scope.ts';

/** A library is loaded once, however many import it. Its plots and other examples are left out. */
export function checkImport(context: Context, tree: Import, scope: Scope): void {
  const { path, alias, at } = tree;
  const { libraries } = context;
  if (!libraries.has(path)) {
    const text = context.findLibrary(path);
    if (text === undefined) return void scope.module.missing.push(tree);
    libraries.set(path, undefined);
    const globals = elsewhere({ path }, at, () => {
      const { version, body } = parse(text);
      const home = new Scope(createModule(version, path));
      const statements = context.statements(withoutExamples(body), home);
      libraries.set(path, home);
      return node({ kind: 'block' }, statements, VOID, at);
    });
    context.preamble.push(globals);
  }
  const library = libraries.get(path);
  if (!library) throw new PineError(`The library ${path} imports itself.`, at);
  scope.module.imports.set(alias, library);
}

/** All that is exported, and all that it names. */
function withoutExamples(body: Block): Block {
  const named = new Set<unknown>();
  const note = (part: unknown): void => {
    if (typeof part !== 'object' || part === null) return;
    if ('name' in part) named.add(part.name);
    Object.values(part).forEach(note);
  };
  const isNeeded = (statement: Statement): boolean => {
    if (statement.kind === 'declaration') return statement.isExported || named.has(statement.name);
    return ['import', 'function', 'type', 'enum'].includes(statement.kind);
  };
  const needed: Statement[] = [];
  for (const statement of body.toReversed()) {
    if (!isNeeded(statement)) continue;
    needed.unshift(statement);
    if (statement.kind !== 'function' || statement.isExported || named.has(statement.name))
      note(statement);
  }
  return needed;
}
