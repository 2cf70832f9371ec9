import { isScriptId } from '../../core/engine/definition/descriptor.ts';
import { definitionOf } from '../../../indicators/catalogue.ts';
import type { BarStore } from '../../core/bars/bar-store.ts';
import type { Definition } from '../../core/engine/definition/indicator.ts';
import { show } from '../../core/engine/limits.ts';
import type { World } from '../../core/engine/world.ts';

/** The built-ins, together with some scripts and some other symbols. */
export function worldOf(
  scripts: readonly Definition[],
  symbols: ReadonlyMap<string, BarStore>,
): World {
  return {
    definitionOf(id) {
      const script = scripts.find((definition) => definition.id === id);
      if (script || typeof id !== 'string' || !isScriptId(id)) return script ?? definitionOf(id);
      throw new RangeError(`The script ${id} is missing, or does not work.`);
    },
    barsOf(symbol) {
      const bars = symbols.get(symbol);
      if (bars) return bars;
      const known = symbols.size > 0 ? ` The symbols are ${[...symbols.keys()].join(', ')}.` : '';
      throw new RangeError(`There are no bars for the symbol ${show(symbol)}.${known}`);
    },
  };
}
