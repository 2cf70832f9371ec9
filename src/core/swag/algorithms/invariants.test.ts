import { ok, equal } from 'node:assert/strict';
import fc from 'fast-check';
import { expect, it } from 'vitest';
import { concat } from '../testing/operators.ts';
import { queueRuns, timedRuns } from '../testing/runs.ts';
import { CheckedTimeWindow } from '../time-window.ts';
import { CheckedWindow } from '../window.ts';
import { Amta, type Tree } from './amta.ts';
import { Fiba, InOrderFiba } from './fiba/fiba.ts';
import type { Node } from './fiba/node.ts';
import { Reactive } from './reactive.ts';

const queued = fc.sample(queueRuns, 15);
const timed = fc.sample(timedRuns, 30);

function inOrder<Item>(node: Node<string>, own: (node: Node<string>) => Item[], into: Item[] = []) {
  for (let n = 0; n <= node.times.length; n++) {
    if (node.height > 0) inOrder(node.children[n], own, into);
    if (n < node.times.length) into.push(own(node)[n]);
  }
  return into;
}

const textOf = (node?: Node<string>) =>
  node ? inOrder(node, ({ values }) => values).join('') : '';

function checkFiba({ tree, size }: Fiba<string>): void {
  const times = inOrder(tree.root, (node) => node.times);
  equal(times.length, size);
  ok(times.every((time, n) => n === 0 || times[n - 1] < time));

  function visit(
    node: Node<string>,
    parent: Node<string> | undefined,
    isLeft: boolean,
    isRight: boolean,
  ) {
    const { children, values } = node;
    const arity = node.times.length + 1;
    ok(node.parent === parent && !node.isStale);
    equal(
      node.place,
      isLeft ? (isRight ? 'root' : 'left spine') : isRight ? 'right spine' : 'inside',
    );
    ok(arity >= (parent ? tree.minArity : Math.min(2, size + 1)) && arity <= 2 * tree.minArity);
    equal(values.length, arity - 1);
    equal(children.length, node.height > 0 ? arity : 0);
    ok(children.every(({ height }) => height === node.height - 1));
    if (node.height === 0)
      ok((tree.leftFinger === node) === isLeft && (tree.rightFinger === node) === isRight);
    if (node.place === 'inside') equal(node.count, inOrder(node, (each) => each.times).length);

    const text = textOf(node);
    const start = isLeft ? textOf(children[0]).length : 0;
    const own = text.slice(start, text.length - (isRight ? textOf(children.at(-1)).length : 0));
    const above = parent?.parent ? parent.aggregate : '';
    equal(node.aggregate, (isRight ? above : '') + own + (isLeft ? above : ''));
    children.forEach((child, n) =>
      visit(child, node, isLeft && n === 0, isRight && n === arity - 1),
    );
  }
  visit(tree.root, undefined, true, true);
}

function checkPerfect({ aggregate, size, older, newer }: Tree<string>): void {
  equal(aggregate.length, size);
  if (size === 1) return;
  ok(older!.size === size / 2 && newer!.size === size / 2);
  equal(aggregate, older!.aggregate + newer!.aggregate);
  checkPerfect(older!);
  checkPerfect(newer!);
}

function checkAmta({ front, back, backTotal, size }: Amta<string>): void {
  const pieces = front.map(({ tree }) => tree);
  for (const trees of [pieces, back]) {
    trees.forEach(checkPerfect);
    ok(trees.every((tree, n) => n === 0 || tree.size < trees[n - 1].size));
  }
  front.forEach(({ tree, suffix }, n) =>
    equal(suffix, tree.aggregate + (front[n - 1]?.suffix ?? '')),
  );
  equal(backTotal, back.map(({ aggregate }) => aggregate).join(''));
  equal(
    [...pieces, ...back].reduce((sum, tree) => sum + tree.size, 0),
    size,
  );
}

function checkReactive({ nodes, occupied, capacity, front, size }: Reactive<string>): void {
  ok(4 * size <= 3 * capacity && (capacity === 4 || 4 * size >= capacity));
  for (let node = 1; node < 2 * capacity; node++) {
    equal(occupied[node], Math.min(1, nodes[node].length));
    if (node < capacity) equal(nodes[node], nodes[2 * node] + nodes[2 * node + 1]);
    else equal(occupied[node] === 1, (node - front) % capacity < size);
  }
}

it.each([2, 4])('FiBA of arity %i keeps its shape and aggregates out of order', (minArity) => {
  for (const steps of timed) {
    const fiba = new Fiba(concat, minArity);
    const window = new CheckedTimeWindow(fiba, concat);
    for (const step of steps) {
      step(window);
      expect(() => checkFiba(fiba)).not.toThrow();
    }
  }
});

it('FiBA is sound after a bulk eviction at any point of any small tree', () => {
  for (let size = 1; size <= 90; size++) {
    for (let count = 0; count <= size; count++) {
      const fiba = new InOrderFiba(concat, 2);
      for (let n = 0; n < size; n++) fiba.insert(`${n},`);
      fiba.evictMany(count);
      checkFiba(fiba);
      expect(fiba.size).toBe(size - count);
    }
  }
});

it.each([
  ['FiBA', () => new InOrderFiba(concat, 2), checkFiba],
  ['AMTA', () => new Amta(concat), checkAmta],
  ['Reactive', () => new Reactive(concat), checkReactive],
])('%s keeps its invariant as a queue', (_name, create, check) => {
  for (const steps of queued) {
    const aggregator = create();
    const window = new CheckedWindow(aggregator, concat);
    for (const step of steps) {
      step(window);
      expect(() => check(aggregator as never)).not.toThrow();
    }
  }
});
