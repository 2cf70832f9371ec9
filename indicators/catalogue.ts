import { type Definition, isDefinition } from '../src/engine/definition/indicator.ts';
import { search } from '../src/engine/definition/search.ts';
import { show } from '../src/engine/limits.ts';

const files = import.meta.glob<Definition>(
  ['./*/*.ts', '!./basics/*', '!./examples/*', '!./testing/*', '!**/*.test.ts'],
  {
    eager: true,
    import: 'default',
  },
);

/** Every built-in indicator, in order of id. Adding its file to a category's folder adds it here. */
export const catalogue: readonly Definition[] = Object.freeze(
  Object.values(files).toSorted((a, b) => (a.id < b.id ? -1 : 1)),
);

const byId = new Map(
  catalogue.flatMap((definition) =>
    [definition.id, ...definition.aliases].map((id) => [id, definition]),
  ),
);

/** The built-in with this id or alias. A definition is returned as it is. */
export function definitionOf(indicator: string | Definition): Definition {
  if (isDefinition(indicator)) return indicator;
  const definition = byId.get(indicator);
  if (definition) return definition;
  const [nearest] =
    typeof indicator === 'string' && indicator !== '' ? search(catalogue, indicator) : [];
  const guess = nearest ? ` Did you mean "${nearest.id}"?` : '';
  const ids = catalogue.map(({ id }) => id).join(', ');
  throw new RangeError(`There is no indicator ${show(indicator)}.${guess} The ids are ${ids}.`);
}
