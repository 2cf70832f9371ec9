/* Where each variable lives: in a JavaScript local if it can, or else in a slot of the state. */
import type { Slice } from '../analysis/slice.ts';
import { type Node, valueOf, type Variable } from '../program/nodes.ts';
import { isHeldAsNumber } from '../program/types.ts';
import { createHistory, MAX_VARYING_OFFSET } from '../runtime/history.ts';
import type { Slots } from '../runtime/state.ts';

const MAX_FIXED_OFFSET = 100_000;

/** The slots of one part of the state, and the code that names each. */
class SlotTable {
  readonly #prefixes: readonly [numbers: string, references: string];
  readonly #creators: (() => unknown)[] = [];
  #numbers = 0;

  constructor(numbers: string, references: string) {
    this.#prefixes = [numbers, references];
  }

  number(): string {
    return `${this.#prefixes[0]}[${this.#numbers++}]`;
  }

  reference(create: () => unknown = () => NaN): string {
    return `${this.#prefixes[1]}[${this.#creators.push(create) - 1}]`;
  }

  create(): Slots {
    return {
      numbers: new Float64Array(this.#numbers).fill(NaN),
      references: this.#creators.map((create) => create()),
    };
  }
}

/** A constant offset that a ring can be sized for. */
export function fixedOffsetOf(offset: Node): number | undefined {
  const value = valueOf(offset) as number;
  return value >= 1 && value <= MAX_FIXED_OFFSET ? Math.floor(value) : undefined;
}

export class Storage {
  readonly own = new SlotTable('numbers', 'references');
  readonly lasting = new SlotTable('run.state.lasting.numbers', 'run.state.lasting.references');
  /** The function that uses each variable, as its body, or `undefined` if several do. */
  readonly #users = new Map<Variable, Node | undefined>();
  readonly #offsets = new Map<Variable, number>();
  readonly #places = new Map<Variable, string>();
  readonly #histories = new Map<Variable, string>();
  readonly #locals = new Map<Node, string[]>();

  constructor(root: Node, slice: Slice) {
    this.#survey(root, root, slice);
  }

  /** Code that reads or is assigned the variable. */
  placeOf(variable: Variable): string {
    let place = this.#places.get(variable);
    if (place === undefined) {
      const body = variable.mode ? undefined : this.#users.get(variable);
      const table = this.tableOf(variable);
      place = body
        ? this.local(body)
        : isHeldAsNumber(variable.type)
          ? table.number()
          : table.reference();
      this.#places.set(variable, place);
    }
    return place;
  }

  tableOf({ mode }: Variable): SlotTable {
    return mode === 'varip' ? this.lasting : this.own;
  }

  /** Code for its history, if it is indexed anywhere. */
  historyOf(variable: Variable): string | undefined {
    const offset = this.#offsets.get(variable);
    if (offset !== undefined && !this.#histories.has(variable)) {
      const isNumeric = isHeldAsNumber(variable.type);
      this.#histories.set(
        variable,
        this.own.reference(() => createHistory(offset, isNumeric)),
      );
    }
    return this.#histories.get(variable);
  }

  /** A new local of the function with this body. */
  local(body: Node): string {
    const locals = this.localsOf(body);
    locals.push(`v${locals.length}`);
    return locals.at(-1)!;
  }

  localsOf(body: Node): string[] {
    if (!this.#locals.has(body)) this.#locals.set(body, []);
    return this.#locals.get(body)!;
  }

  #survey(each: Node, body: Node, slice: Slice): void {
    if (!slice.reached.has(each)) return;
    const inner = each.kind === 'invoke' ? each.operands.at(-1)! : body;
    const variables =
      'variable' in each ? [each.variable] : 'variables' in each ? each.variables : [];
    for (const variable of variables) {
      const isOnlyUser = !this.#users.has(variable) || this.#users.get(variable) === inner;
      this.#users.set(variable, isOnlyUser ? inner : undefined);
    }
    if (each.kind === 'past' && slice.needed.has(each)) {
      const offset = fixedOffsetOf(each.operands[0]) ?? MAX_VARYING_OFFSET;
      this.#offsets.set(each.variable, Math.max(offset, this.#offsets.get(each.variable) ?? 0));
    }
    for (const operand of each.operands)
      this.#survey(operand, operand === inner ? inner : body, slice);
  }
}
