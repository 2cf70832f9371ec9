import { byId } from '../src/core/engine/definition/descriptor.ts';
import type { Definition } from '../src/core/engine/definition/indicator.ts';
import { show } from '../src/core/engine/limits.ts';
import { suggestion } from '../src/core/engine/suggestion.ts';

const files = import.meta.glob<Definition>(
  ['./*/*.ts', '!./basics/*', '!./testing/*', '!**/*.test.ts'],
  {
    eager: true,
    import: 'default',
  },
);

/** Every built-in indicator, in order of id. Adding its file to a category's folder adds it here. */
export const catalogue: readonly Definition[] = Object.freeze(
  Object.values(files).toSorted((a, b) => (a.id < b.id ? -1 : 1)),
);

const builtIns = byId(catalogue);

/** The built-in with this id or alias. */
export function definitionOf(indicator: string): Definition {
  const definition = builtIns.get(indicator);
  if (definition) return definition;
  const guess = typeof indicator === 'string' ? suggestion(indicator, [...builtIns.keys()]) : '';
  const ids = catalogue.map(({ id }) => id).join(', ');
  throw new RangeError(`There is no indicator ${show(indicator)}.${guess} The ids are ${ids}.`);
}
