import type { PlainInput } from '../../../core/engine/definition/input.ts';
import type { Position } from '../pine-error.ts';
import type { Node, Scalar } from './nodes.ts';

/** Where an argument's value comes from. */
export type Setting =
  | { readonly value: Scalar }
  /** It changes from bar to bar. */
  | { readonly column: number }
  /** It is fixed, but only running the script tells it. */
  | { readonly key: number };

/** A call of `plot`, `fill`, `indicator` or the like, which declares a part of the indicator. */
export interface Declared {
  readonly name: string;
  /** By parameter. Those that were left out are absent. */
  readonly settings: ReadonlyMap<string, Setting>;
  readonly at: Position;
}

export interface DeclaredInput {
  readonly input: PlainInput;
  /** What its value means to the script. */
  readonly decode: (value: unknown) => Scalar;
}

/** All that the checker makes of a script, at one set of inputs. */
export interface Checked {
  readonly version: number;
  readonly root: Node;
  /** Its call of `indicator`, `strategy` or `library`. */
  readonly header: Declared;
  readonly plots: readonly Declared[];
  readonly columns: number;
  /** By parameter name. */
  readonly inputs: ReadonlyMap<string, DeclaredInput>;
  /** Whether it has a request, even one that these inputs leave unused. */
  readonly hasRequests: boolean;
}
