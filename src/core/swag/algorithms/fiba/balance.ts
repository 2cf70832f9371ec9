/*
 * Restoring the B-tree's shape. With a minimum arity of 2, a node holds one to three items:
 *
 *     split    [a b c d]      →    [a b] c [d]         c goes up to the parent
 *     borrow   [ ] b [c d]    →    [b] c [d]           b comes down and c goes up
 *     merge    [ ] b [c]      →    [b c]               b comes down
 *
 * Nodes are mended only once they are out of bounds, and the bounds are wide enough for that to
 * take amortized O(1) steps. Nothing here combines: each step just touches every node it changes,
 * siblings included, since a sibling may stand on a spine.
 */
import { arity, createNode, insertAt, isLeaf, type Node, removeAt } from './node.ts';
import type { Tree } from './tree.ts';

/** Splits a node if it is overfull, and so on up. */
export function splitUpwards<Partial>(tree: Tree<Partial>, start: Node<Partial>): void {
  for (let node = start; tree.isOverfull(node); node = node.parent!) split(tree, node);
}

/** Cuts an overfull node into as many siblings as it takes. Its parent may become overfull. */
export function split<Partial>(tree: Tree<Partial>, node: Node<Partial>): void {
  const { times, values, children, place } = node;
  const parent = node.parent ?? growRoot(tree, node);
  let index = parent.children.lastIndexOf(node);
  node.place = place === 'root' || place === 'left spine' ? 'left spine' : 'inside';
  tree.touch(parent);

  for (let piece = node, start = 0; ;) {
    const isLast = times.length - start < 2 * tree.minArity;
    const end = isLast ? times.length : start + tree.minArity;
    piece.times = times.slice(start, end);
    piece.values = values.slice(start, end);
    if (!isLeaf(piece)) piece.children = children.slice(start, end + 1);
    for (const child of piece.children) child.parent = piece;
    tree.touch(piece);
    if (isLast) {
      if (place === 'root' || place === 'right spine') piece.place = 'right spine';
      return;
    }
    piece = createNode(node.height, tree.monoid.identity);
    piece.parent = parent;
    insertAt(parent.times, index, times[end]);
    insertAt(parent.values, index, values[end]);
    insertAt(parent.children, ++index, piece);
    start = end + 1;
  }
}

function growRoot<Partial>(tree: Tree<Partial>, oldRoot: Node<Partial>): Node<Partial> {
  const root = createNode(oldRoot.height + 1, tree.monoid.identity);
  root.children.push(oldRoot);
  oldRoot.parent = root;
  tree.crown(root);
  return root;
}

/** Brings a node up to the minimum arity, however short it is, and so on up. */
export function refill<Partial>(tree: Tree<Partial>, start: Node<Partial>): void {
  for (let node = start; node.parent && arity(node) < tree.minArity;) {
    const parent: Node<Partial> = node.parent;
    // The parent's item that lies between the node and its sibling.
    const divider = Math.max(0, parent.children.indexOf(node) - 1);
    const older = parent.children[divider];
    const newer = parent.children[divider + 1];
    tree.touch(older);
    tree.touch(newer);
    tree.touch(parent);

    if (arity(older) + arity(newer) >= 2 * tree.minArity) {
      while (arity(older) < tree.minArity) borrowFromNewer(parent, divider);
      while (arity(newer) < tree.minArity) borrowFromOlder(parent, divider);
      return;
    }
    merge(parent, divider);
    if (parent === tree.root && arity(parent) === 1) return tree.crown(older);
    node = parent;
  }
}

function borrowFromNewer<Partial>(parent: Node<Partial>, divider: number): void {
  const older = parent.children[divider];
  const newer = parent.children[divider + 1];
  older.times.push(parent.times[divider]);
  older.values.push(parent.values[divider]);
  parent.times[divider] = removeAt(newer.times, 0);
  parent.values[divider] = removeAt(newer.values, 0);
  if (!isLeaf(older)) adopt(older, older.children.length, removeAt(newer.children, 0));
}

function borrowFromOlder<Partial>(parent: Node<Partial>, divider: number): void {
  const older = parent.children[divider];
  const newer = parent.children[divider + 1];
  insertAt(newer.times, 0, parent.times[divider]);
  insertAt(newer.values, 0, parent.values[divider]);
  parent.times[divider] = older.times.pop()!;
  parent.values[divider] = older.values.pop() as Partial;
  if (!isLeaf(newer)) adopt(newer, 0, older.children.pop()!);
}

/** The older sibling takes over the divider and all that the newer one has. */
function merge<Partial>(parent: Node<Partial>, divider: number): void {
  const older = parent.children[divider];
  const newer = removeAt(parent.children, divider + 1);
  older.times.push(removeAt(parent.times, divider), ...newer.times);
  older.values.push(removeAt(parent.values, divider), ...newer.values);
  for (const child of newer.children) adopt(older, older.children.length, child);
  if (newer.place === 'right spine') older.place = 'right spine';
  newer.place = 'gone';
}

function adopt<Partial>(parent: Node<Partial>, index: number, child: Node<Partial>): void {
  insertAt(parent.children, index, child);
  child.parent = parent;
}
