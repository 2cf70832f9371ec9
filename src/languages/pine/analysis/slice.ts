/*
 * Which parts of a script some of its nodes depend on. The same question leaves out dead code, finds
 * what a request must compute, and says whether a plot rests on something that repaints or is refused.
 *
 * A variable depends on all that assigns it. Objects that may be, or hold, one another form a group,
 * and reading any of them depends on all that changes any of them. Order counts only among the
 * top-level statements: a later one matters only to what is carried over to the next bar.
 */
import { isLoop, type Node, type Variable } from '../program/nodes.ts';
import { isReference } from '../program/types.ts';

export interface Slice {
  /** The nodes that must be computed in full. */
  readonly needed: ReadonlySet<Node>;
  /** Those, and the nodes that they lie within. */
  readonly reached: ReadonlySet<Node>;
}

type Holder = Node | Variable;

function append<Key, Item>(lists: Map<Key, Item[]>, key: Key, item: Item): void {
  const list = lists.get(key);
  if (list) list.push(item);
  else lists.set(key, [item]);
}

/** Whether it can have its value from an earlier bar. */
function isCarried(each: Node): boolean {
  if (each.kind === 'call') return each.builtIn.kind === 'stateful';
  return each.kind === 'past' || ('variable' in each && each.variable.mode !== undefined);
}

export class Dependencies {
  /** In the order of the text. */
  readonly nodes: Node[] = [];
  readonly #entersRequests: boolean;
  readonly #parents = new Map<Node, Node>();
  readonly #writers = new Map<Variable, Node[]>();
  readonly #jumps = new Map<Node, Node[]>();
  readonly #leaders = new Map<Holder, Holder>();
  /** By the leader of a group. */
  readonly #mutators = new Map<Holder, Node[]>();

  /** The leaders of the groups that outlive a bar. */
  readonly #carried = new Set<Holder>();
  /** The number of the top-level statement that each node lies in. */
  readonly #statements = new Map<Node, number>();

  /** A request's expression runs elsewhere, so it counts only for questions about the script as a whole. */
  constructor(root: Node, entersRequests: boolean = false) {
    this.#entersRequests = entersRequests;
    this.#index(root, undefined, -1);
    for (const each of this.nodes) {
      if (isCarried(each) && isReference(each.type)) this.#carried.add(this.#leaderOf(each));
      if (each.kind === 'set-field' || (each.kind === 'call' && each.builtIn.mutates))
        append(this.#mutators, this.#leaderOf(each.operands[0]), each);
    }
  }

  /** The node, and all that it lies within, from the inside out. */
  ancestry(inner: Node): Node[] {
    const path: Node[] = [];
    for (let each: Node | undefined = inner; each; each = this.#parents.get(each)) path.push(each);
    return path;
  }

  /** It does not look into the nodes that `stopsAt` picks. */
  slice(roots: readonly Node[], stopsAt?: (each: Node) => boolean): Slice {
    const needed = new Set(roots);
    const reached = new Set<Node>();
    const need = (all: readonly Node[]): void => all.forEach((each) => needed.add(each));
    /** How many of each list, which is in the order of the text, are needed already. */
    const followed = new Map<readonly Node[], number>();
    const needUpTo = (all: readonly Node[] | undefined, statement: number): void => {
      if (!all) return;
      let count = followed.get(all) ?? 0;
      while (count < all.length && this.#statements.get(all[count])! <= statement)
        needed.add(all[count++]);
      followed.set(all, count);
    };
    // A set's iterator also visits what is added on the way.
    for (const each of needed) {
      if (stopsAt?.(each)) continue;
      need(this.#inputsOf(each));
      const statement = this.#statements.get(each)!;
      if (each.kind === 'read' || each.kind === 'past')
        needUpTo(this.#writers.get(each.variable), isCarried(each) ? Infinity : statement);
      if (isReference(each.type)) {
        const leader = this.#leaderOf(each);
        needUpTo(this.#mutators.get(leader), this.#carried.has(leader) ? Infinity : statement);
      }
      for (let inner: Node | undefined = each; inner && !reached.has(inner);) {
        reached.add(inner);
        if (isLoop(inner))
          need([...inner.operands.slice(0, -1), ...(this.#jumps.get(inner) ?? [])]);
        // Whatever a `var` is given runs only once.
        if (inner.kind === 'declare' && inner.variable.mode) needed.add(inner);
        const outer = this.#parents.get(inner);
        if (outer?.kind === 'branch' && outer.operands[0] !== inner) needed.add(outer.operands[0]);
        inner = outer;
      }
    }
    return { needed, reached };
  }

  #operandsOf({ kind, operands }: Node): readonly Node[] {
    return kind === 'request' && !this.#entersRequests ? operands.slice(1) : operands;
  }

  /** The operands that its value is made of. */
  #inputsOf(each: Node): readonly Node[] {
    const isSequence = each.kind === 'block' || each.kind === 'invoke' || isLoop(each);
    return isSequence ? each.operands.slice(-1) : this.#operandsOf(each);
  }

  #index(each: Node, loop: Node | undefined, statement: number): void {
    const { operands } = each;
    this.nodes.push(each);
    this.#statements.set(each, statement);
    if (each.kind === 'break' || each.kind === 'continue') {
      if (loop) append(this.#jumps, loop, each);
    } else if (each.kind === 'invoke') {
      each.variables.forEach((variable, n) => this.#write(variable, operands[n], operands[n]));
    } else if ('variables' in each) {
      // A loop's variables come of its header, which is needed whenever anything in its body is.
      const writer = each.kind === 'unpack' ? each : operands[0];
      for (const variable of each.variables) this.#write(variable, writer, operands[0]);
    } else if ('variable' in each) {
      if (each.kind === 'declare' || each.kind === 'assign') this.#write(each.variable, each, each);
      else this.#join(each.variable, each);
    }
    if (each.kind !== 'request') this.#joinOperands(each);
    for (const [n, operand] of this.#operandsOf(each).entries()) {
      this.#parents.set(operand, each);
      this.#index(operand, isLoop(each) ? each : loop, statement < 0 ? n : statement);
    }
  }

  #write(variable: Variable, writer: Node, value: Node): void {
    append(this.#writers, variable, writer);
    this.#join(variable, value);
  }

  /** A result may be any object that went into it, and what is put into an object belongs with that. */
  #joinOperands(each: Node): void {
    const isStored = each.kind === 'set-field' || (each.kind === 'call' && each.builtIn.mutates);
    for (const operand of this.#inputsOf(each)) {
      this.#join(each, operand);
      if (isStored) this.#join(each.operands[0], operand);
    }
  }

  #join(a: Holder, b: Holder): void {
    if (!isReference(a.type) || !isReference(b.type)) return;
    const [first, second] = [this.#leaderOf(a), this.#leaderOf(b)];
    if (first !== second) this.#leaders.set(second, first);
  }

  #leaderOf(holder: Holder): Holder {
    let leader = holder;
    for (let next; (next = this.#leaders.get(leader));) leader = next;
    if (leader !== holder) this.#leaders.set(holder, leader);
    return leader;
  }
}
