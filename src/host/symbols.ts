import { BarStore } from '../core/bars/bar-store.ts';
import { type Packed, unpack } from '../core/bars/packed.ts';
import { show } from '../core/engine/limits.ts';

/** The other symbols that the page has supplied: each with its bars, or with why it has none. */
export class Symbols {
  readonly #held = new Map<string, BarStore | string>();

  /** With nothing, it forgets the symbol. New bars go into the store that kernels already read. */
  async load(symbol: string, packed: Packed | string | undefined): Promise<void> {
    if (packed === undefined) return void this.#held.delete(symbol);
    if (typeof packed === 'string') return void this.#held.set(symbol, packed);
    const { bars, ...setting } = await unpack(packed);
    const store = this.find(symbol);
    if (store) store.replace(bars, setting);
    else this.#held.set(symbol, new BarStore(bars, setting));
  }

  find(symbol: string): BarStore | undefined {
    const held = this.#held.get(symbol);
    return typeof held === 'object' ? held : undefined;
  }

  barsOf(symbol: string): BarStore {
    const held = this.#held.get(symbol);
    if (typeof held === 'object') return held;
    throw new RangeError(
      held === undefined
        ? `Loading ${show(symbol)}…`
        : `There are no bars for the symbol ${show(symbol)}. ${held}`,
    );
  }

  clear(): void {
    this.#held.clear();
  }
}
