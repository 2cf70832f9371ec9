/*
 * A range is covered by the items along two paths and the whole subtrees between them.
 *
 *                  [ c        g ]
 *             [ a b ]  [ d e f ]  [ h i ]          b to h = b · c · def · g · h
 *                 ↑ from            ↑ to
 *
 * Only an inside node's aggregate is its subtree, so a spine node is always opened.
 */
import type { Monoid } from '../../aggregator.ts';
import { countBefore, isLeaf, type Node } from './node.ts';

/** An infinite bound says that the range reaches past that side of the subtree. */
export function foldRange<Partial>(
  monoid: Monoid<Partial>,
  node: Node<Partial>,
  from: number,
  to: number,
): Partial {
  if (from === -Infinity && to === Infinity && node.place === 'inside') return node.aggregate;
  const { times, values, children } = node;
  const first = countBefore(node, from);
  let total = monoid.identity;
  for (let n = first; ; n++) {
    const isInRange = n < times.length && times[n] <= to;
    if (!isLeaf(node)) {
      const childFrom = n === first ? from : -Infinity;
      const childTo = isInRange ? Infinity : to;
      total = monoid.combine(total, foldRange(monoid, children[n], childFrom, childTo));
    }
    if (!isInRange) return total;
    total = monoid.combine(total, values[n]);
  }
}
