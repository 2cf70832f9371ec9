import { dependencyOrder, type Formula, identityOf } from '../formula.ts';

/** One representative for each set of equal formulas, so that equality becomes identity. */
export class FormulaTable {
  readonly #representatives = new Map<string, Formula>();

  /** The representatives of `roots`. Their inputs are representatives too. */
  intern(roots: readonly Formula[]): Formula[] {
    const interned = new Map<Formula, Formula>();
    for (const formula of dependencyOrder(roots)) {
      const inputs = formula.inputs.map((input) => interned.get(input)!);
      const key = `${formula.signature}(${inputs.map(identityOf).join()})`;
      const representative = this.#representatives.get(key) ?? { ...formula, inputs };
      this.#representatives.set(key, representative);
      interned.set(formula, representative);
    }
    return roots.map((root) => interned.get(root)!);
  }

  /** Forgets all that these representatives do not depend on. */
  keepOnly(roots: readonly Formula[]): void {
    const needed = dependencyOrder(roots);
    for (const [key, formula] of this.#representatives) {
      if (!needed.has(formula)) this.#representatives.delete(key);
    }
  }
}
