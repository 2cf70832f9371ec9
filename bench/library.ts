import type * as Library from '../src/index.ts';

const built = new URL('../dist/index.js', import.meta.url);

/** The library as users get it: built, and not transformed by the benchmark's own loader. */
export const library = (await import(built.href)) as typeof Library;
export const { catalogue, createEngine, evaluate } = library;
