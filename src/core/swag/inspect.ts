/* A window's real state, for drawing. Looking changes nothing and combines nothing. */
import { Amta, type Tree } from './algorithms/amta.ts';
import { DabaLite } from './algorithms/daba-lite.ts';
import { Daba } from './algorithms/daba.ts';
import { Fiba } from './algorithms/fiba/fiba.ts';
import { isLeaf, type Node } from './algorithms/fiba/node.ts';
import { FlatFit } from './algorithms/flatfit.ts';
import { type Cell, Ioa, type List } from './algorithms/ioa.ts';
import { Reactive } from './algorithms/reactive.ts';
import { Recalc } from './algorithms/recalc.ts';
import { SubtractOnEvict, UnorderedSubtractOnEvict } from './algorithms/soe.ts';
import { Timeline } from './algorithms/timeline.ts';
import { TwoStacksLite } from './algorithms/two-stacks-lite.ts';
import { TwoStacks } from './algorithms/two-stacks.ts';
import { checkWhole } from './check.ts';
import type { Operator } from './operator.ts';
import type { ChunkedQueue, Pointer } from './storage/chunked-queue.ts';
import type { Ring } from './storage/ring.ts';
import { CheckedTimeWindow, type TimeWindow } from './time-window.ts';
import { CheckedWindow, type Window } from './window.ts';

export interface Diagram {
  rows: DiagramRow[];
  trees: DiagramNode[];
}

/** A stack (bottom first), list or array. A pointer may be just past the last cell. */
export interface DiagramRow {
  name: string;
  /** An empty slot's `partial` is undefined. */
  cells: { partial: unknown; note?: string }[];
  pointers: { name: string; at: number }[];
}

export interface DiagramNode {
  partial: unknown;
  /** The values held in the node itself. */
  items?: unknown[];
  note?: string;
  children: DiagramNode[];
}

type AnyWindow = Window<never, unknown> | TimeWindow<never, unknown>;

/** An algorithm's diagram, and its count of partials. Each is worked out only when asked for. */
interface View {
  readonly rows?: () => DiagramRow[];
  readonly trees?: () => DiagramNode[];
  readonly stored: () => number;
}

export function inspect(window: AnyWindow): Diagram {
  const { rows, trees } = viewOf(aggregatorOf(window));
  return { rows: rows?.() ?? [], trees: trees?.() ?? [] };
}

/** How many places hold a partial now. Spare capacity does not count. */
export function partialsStored(window: AnyWindow): number {
  return viewOf(aggregatorOf(window)).stored();
}

/** A FiBA time window whose nodes have from `minArity` to twice as many children. */
export function createFiba<Input, Partial, Output>(
  operator: Operator<Input, Partial, Output>,
  minArity: number,
): TimeWindow<Input, Output> {
  checkWhole("FiBA's minimum arity", minArity, 2);
  return new CheckedTimeWindow(new Fiba(operator, minArity), operator);
}

function aggregatorOf(window: AnyWindow): unknown {
  const isOurs = window instanceof CheckedWindow || window instanceof CheckedTimeWindow;
  return isOurs ? window.aggregator : undefined;
}

function viewOf(state: unknown): View {
  if (state instanceof Timeline) return timeline(state);
  if (state instanceof UnorderedSubtractOnEvict) return unorderedSoe(state);
  if (state instanceof Recalc) return recalc(state);
  if (state instanceof SubtractOnEvict) return soe(state);
  if (state instanceof TwoStacks) return twoStacks(state);
  if (state instanceof TwoStacksLite) return twoStacksLite(state);
  if (state instanceof Daba) return daba(state);
  if (state instanceof DabaLite) return dabaLite(state);
  if (state instanceof Ioa) return ioa(state);
  if (state instanceof FlatFit) return flatFit(state);
  if (state instanceof Reactive) return reactive(state);
  if (state instanceof Amta) return amta(state);
  if (state instanceof Fiba) return fiba(state);
  throw new TypeError('Only a window from createWindow or createTimeWindow can be inspected.');
}

function row(
  name: string,
  partials: readonly unknown[],
  pointers: Record<string, number> = {},
): DiagramRow {
  return {
    name,
    cells: partials.map((partial) => ({ partial })),
    pointers: Object.entries(pointers).map(([pointer, at]) => ({ name: pointer, at })),
  };
}

function stackRow(name: string, partials: readonly unknown[]): DiagramRow {
  return row(name, partials, partials.length > 0 ? { top: partials.length - 1 } : {});
}

function offsets<Item>(
  queue: ChunkedQueue<Item>,
  pointers: Record<string, Pointer<Item>>,
): Record<string, number> {
  const all = Object.entries({ front: queue.front, ...pointers, end: queue.end });
  return Object.fromEntries(
    all.map(([name, { position }]) => [name, position - queue.front.position]),
  );
}

function itemsOf<Item>(ring: Ring<Item>): Item[] {
  return Array.from({ length: ring.size }, (_, index) => ring.at(index));
}

function timeline({ times, items }: Timeline<unknown>): View {
  const view = viewOf(items);
  return { ...view, rows: () => [row('times', itemsOf(times)), ...(view.rows?.() ?? [])] };
}

function recalc({ items }: Recalc<unknown>): View {
  return { rows: () => [row('items', itemsOf(items))], stored: () => items.size };
}

function soe({ queue, total }: SubtractOnEvict<unknown>): View {
  return {
    rows: () => [row('items', queue.toArray(), offsets(queue, {})), row('total', [total])],
    stored: () => queue.size + 1,
  };
}

function unorderedSoe({ items, total }: UnorderedSubtractOnEvict<unknown>): View {
  return {
    rows: () => [row('items', itemsOf(items)), row('total', [total])],
    stored: () => items.size + 1,
  };
}

function twoStacks({ front, back, size }: TwoStacks<unknown>): View {
  return {
    rows: () => [
      row('front values', front.values),
      stackRow('front aggregates', front.aggregates),
      row('back values', back.values),
      stackRow('back aggregates', back.aggregates),
    ],
    stored: () => size + front.aggregates.length + back.aggregates.length,
  };
}

function twoStacksLite({ queue, back, backTotal }: TwoStacksLite<unknown>): View {
  return {
    rows: () => [
      row('queue', queue.toArray(), offsets(queue, { back })),
      row('back total', [backTotal]),
    ],
    stored: () => queue.size + 1,
  };
}

function daba({ values, aggregates, left, right, accumulator, back }: Daba<unknown>): View {
  return {
    rows: () => [
      row('values', values.toArray()),
      row(
        'aggregates',
        aggregates.toArray(),
        offsets(aggregates, { left, right, accumulator, back }),
      ),
    ],
    stored: () => values.size + aggregates.size,
  };
}

function dabaLite(state: DabaLite<unknown>): View {
  const { queue, left, right, accumulator, back } = state;
  return {
    rows: () => [
      row('queue', queue.toArray(), offsets(queue, { left, right, accumulator, back })),
      row('old back total', [state.oldBackTotal]),
      row('back total', [state.backTotal]),
    ],
    stored: () => queue.size + 2,
  };
}

function cellsOf(list: List<unknown>): Cell<unknown>[] {
  const cells: Cell<unknown>[] = [];
  for (let cell = list; cell; cell = cell.next) cells.push(cell);
  return cells;
}

/** A cell shows its aggregate, with its own value as the note if that is text or a number. */
function ioa({ front, back, schedule, rotation }: Ioa<unknown>): View {
  const lists = Object.entries({
    front: cellsOf(front),
    'old front': cellsOf(rotation?.oldFront),
    'old back': cellsOf(rotation?.oldBack),
    reversed: cellsOf(rotation?.reversed),
    back: cellsOf(back),
  });
  return {
    rows: () =>
      lists.map(([name, cells]) => ({
        name,
        cells: cells.map(({ value, aggregate: partial }) =>
          typeof value === 'string' || typeof value === 'number'
            ? { partial, note: `${value}` }
            : { partial },
        ),
        pointers:
          name === 'front'
            ? [{ name: 'schedule', at: schedule ? cells.indexOf(schedule) : cells.length }]
            : [],
      })),
    stored: () => lists.reduce((sum, [, cells]) => sum + 2 * cells.length, 0),
  };
}

function flatFit({ partials, jumps, size }: FlatFit<unknown>): View {
  function slots(): DiagramRow {
    const empty = partials.slots.map(() => undefined);
    const drawn = row('slots', empty, { front: partials.front, end: partials.slotOf(size) });
    for (let index = 0; index < size; index++) {
      const target = index + jumps.at(index);
      const note = target === size ? '→ end' : `→ ${partials.slotOf(target)}`;
      drawn.cells[partials.slotOf(index)] = { partial: partials.at(index), note };
    }
    return drawn;
  }
  return { rows: () => [slots()], stored: () => size };
}

function reactive({ nodes, occupied, capacity, front, size }: Reactive<unknown>): View {
  const partialAt = (node: number): unknown => (occupied[node] ? nodes[node] : undefined);
  const draw = (node: number): DiagramNode => ({
    partial: partialAt(node),
    children: node < capacity ? [draw(2 * node), draw(2 * node + 1)] : [],
  });
  const leaves = (): unknown[] =>
    Array.from({ length: capacity }, (_, n) => partialAt(capacity + n));
  return {
    rows: () => [row('leaves', leaves(), { front, end: (front + size) % capacity })],
    trees: () => [draw(1)],
    stored: () => occupied.reduce((sum, flag) => sum + flag, 0),
  };
}

function amta({ front, back, backTotal, size }: Amta<unknown>): View {
  const draw = ({ aggregate, older, newer }: Tree<unknown>): DiagramNode => ({
    partial: aggregate,
    children: older && newer ? [draw(older), draw(newer)] : [],
  });
  return {
    rows: () => [
      stackRow(
        'front suffixes',
        front.map(({ suffix }) => suffix),
      ),
      row('back total', [backTotal]),
    ],
    trees: () => [
      ...front.toReversed().map(({ tree }) => ({ ...draw(tree), note: 'front' })),
      ...back.map((tree) => ({ ...draw(tree), note: 'back' })),
    ],
    // A tree of k items has 2k − 1 nodes, and each of the front's has a suffix as well.
    stored: () => 2 * size - back.length + 1,
  };
}

function fiba({ tree }: Fiba<unknown>): View {
  function draw(node: Node<unknown>): DiagramNode {
    const drawn = {
      partial: node.aggregate,
      items: [...node.values],
      children: node.children.map(draw),
    };
    if (node.place === 'inside') return drawn;
    return { ...drawn, note: isLeaf(node) ? node.place.replace('spine', 'finger') : node.place };
  }
  const count = ({ values, children }: Node<unknown>): number =>
    children.reduce((sum, child) => sum + count(child), values.length + 1);
  return { trees: () => [draw(tree.root)], stored: () => count(tree.root) };
}
