import { distance } from 'fastest-levenshtein';

/** ' Did you mean "x"?' for the nearest of some names, or nothing if none is near. */
export function suggestion(typed: string, names: readonly string[]): string {
  const wanted = typed.slice(0, 100).toLowerCase();
  const letters = (word: string): string => word.split('').toSorted().join('');
  // The right letters in the wrong order are the likeliest slip of all.
  const apart = (name: string): number =>
    (letters(name) === letters(wanted) ? 0.5 : 1) * distance(wanted, name.toLowerCase()) -
    (name[0] === wanted[0] ? 0.1 : 0);
  const [nearest] = names.toSorted((a, b) => apart(a) - apart(b) || a.length - b.length);
  return nearest !== undefined && apart(nearest) <= Math.max(1, typed.length / 2)
    ? ` Did you mean "${nearest}"?`
    : '';
}
