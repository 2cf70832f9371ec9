import type { Variable } from '../program/nodes.ts';
import type { Type } from '../program/types.ts';
import type { FunctionDefinition, Import } from '../syntax/tree.ts';

export interface UserFunction {
  readonly definition: FunctionDefinition;
  /** What it can see: all that was declared before it. So it cannot call itself. */
  readonly scope: Scope;
}

/** A script or a library. */
export interface Module {
  readonly version: number;
  readonly types: Map<string, Type>;
  /** By alias. */
  readonly imports: Map<string, Scope>;
  /** The imports that were not found, which is an error only if something is wanted of them. */
  readonly missing: Import[];
  /** Of an imported library. */
  readonly path?: string;
}

export function createModule(version: number, path?: string): Module {
  return { version, types: new Map(), imports: new Map(), missing: [], path };
}

/** The names that a block has declared so far. Variables and functions do not share names. */
export class Scope {
  readonly module: Module;
  readonly variables: Map<string, Variable>;
  readonly functions: Map<string, readonly UserFunction[]>;
  /** Up to version 2, the history of a name can be read before its line. */
  readonly ahead: Map<string, Variable>;
  readonly role: 'block' | 'loop' | 'function';
  readonly #parent: Scope | undefined;

  constructor(module: Module, parent?: Scope, role: Scope['role'] = 'block', like?: Scope) {
    this.module = module;
    this.#parent = parent;
    this.role = role;
    this.variables = new Map(like?.variables);
    this.functions = new Map(like?.functions);
    this.ahead = new Map(like?.ahead);
  }

  get version(): number {
    return this.module.version;
  }

  get isGlobal(): boolean {
    return !this.#parent;
  }

  get isInLoop(): boolean {
    return this.role === 'loop' || (this.role === 'block' && Boolean(this.#parent?.isInLoop));
  }

  get global(): Scope {
    return this.#parent?.global ?? this;
  }

  child(role?: Scope['role']): Scope {
    return new Scope(this.module, this, role);
  }

  /** A copy that later declarations do not reach. */
  snapshot(): Scope {
    return new Scope(this.module, this.#parent, this.role, this);
  }

  withoutVariables(): Scope {
    return new Scope(this.module);
  }

  find(name: string, among: 'variables' | 'ahead' = 'variables'): Variable | undefined {
    return this[among].get(name) ?? this.#parent?.find(name, among);
  }

  /** Whether a variable was declared in the function that this scope lies in. Only those can be assigned. */
  owns(name: string): boolean {
    return this.variables.has(name) || (this.role !== 'function' && !!this.#parent?.owns(name));
  }

  /** Whether a variable was declared outside the branch or loop that this scope lies in. */
  isOutside(name: string): boolean {
    const isParameter = this.#parent?.role === 'function' && this.#parent.variables.has(name);
    return !this.variables.has(name) && !isParameter;
  }

  variableNames(): string[] {
    return [...this.variables.keys(), ...(this.#parent?.variableNames() ?? [])];
  }
}
