import { entriesOf, MAX_ELEMENTS } from '../runtime/collections.ts';
import { existing } from '../runtime/objects.ts';
import { type BuiltIn, mutator, pure } from './built-in.ts';

type Pairs = Map<unknown, unknown>;

const MAX_PAIRS = MAX_ELEMENTS / 2;

const the = (map: Pairs): Pairs => existing(map, 'The map');
const get = (map: Pairs, key: unknown): unknown => the(map).get(key) ?? NaN;

function put(map: Pairs, key: unknown, value: unknown): unknown {
  const before = get(map, key);
  if (map.set(key, value).size > MAX_PAIRS)
    throw new RangeError(`A map holds at most ${MAX_PAIRS.toLocaleString('en-US')} pairs.`);
  return before;
}

export const MAPS: readonly BuiltIn[] = [
  pure(
    'map.new<K,V>() map<K,V>',
    'A new map. It keeps its keys in the order that they came.',
    () => new Map(),
  ),
  pure('map.get(map<K,V> id, K key) V', "A key's value, or na.", get),
  mutator(
    'map.put(map<K,V> id, K key, V value) V',
    "Sets a key's value, and gives the one that it had.",
    put,
  ),
  mutator(
    'map.put_all(map<K,V> id, map<K,V> id2)',
    'Puts in all the pairs of another.',
    (map: Pairs, other: Pairs) => {
      for (const [key, value] of entriesOf(other)) put(map, key, value);
    },
  ),
  mutator(
    'map.remove(map<K,V> id, K key) V',
    'Removes a key, and gives its value.',
    (map: Pairs, key: unknown) => {
      const before = get(map, key);
      map.delete(key);
      return before;
    },
  ),
  mutator('map.clear(map<K,V> id)', 'Removes every pair.', (map: Pairs) => the(map).clear()),
  pure(
    'map.contains(map<K,V> id, K key) bool',
    'Whether it has a key.',
    (map: Pairs, key: unknown) => the(map).has(key),
  ),
  pure('map.size(map<K,V> id) int', 'How many pairs it has.', (map: Pairs) => the(map).size),
  pure('map.keys(map<K,V> id) array<K>', 'Its keys, as a new array.', (map: Pairs) => [
    ...the(map).keys(),
  ]),
  pure('map.values(map<K,V> id) array<V>', 'Its values, as a new array.', (map: Pairs) => [
    ...the(map).values(),
  ]),
  pure('map.copy(map<K,V> id) map<K,V>', 'A shallow copy.', (map: Pairs) => new Map(the(map))),
];
