import { declare } from '../program/build.ts';
import { type Node, node } from '../program/nodes.ts';

/**
 * The script with one node replaced, and with the branches and loops around that node taken away.
 * A request's expression runs once on every requested bar, wherever the call is written.
 * `ancestry` leads from the node out to the root.
 */
export function hoist(ancestry: readonly Node[], replacement: Node): Node {
  return ancestry.slice(1).reduce((inner, outer, n) => {
    const { operands, type, at } = outer;
    const place = operands.indexOf(ancestry[n]);
    const isBody = place === operands.length - 1;
    if (outer.kind === 'branch' && place > 0) return inner;
    if (outer.kind === 'request' && place === 0) return inner;
    if (outer.kind === 'for' && isBody)
      return node(
        { kind: 'block' },
        [declare(outer.variables[0], operands[0], at), inner],
        type,
        at,
      );
    if ((outer.kind === 'for-in' || outer.kind === 'while') && isBody) return inner;
    return { ...outer, operands: operands.with(place, inner) };
  }, replacement);
}
