import type { Descriptor } from '../core/engine/definition/descriptor.ts';

/** One line for each indicator: its id, its name, and its parameters with their defaults. */
export function listing(descriptors: readonly Descriptor[]): string {
  const idWidth = Math.max(...descriptors.map(({ id }) => id.length));
  const nameWidth = Math.max(...descriptors.map(({ name }) => name.length));
  return descriptors
    .map(({ id, name, parameters }) => {
      const defaults = Object.entries(parameters).map(
        ([key, input]) => `${key}=${input.type === 'list' ? '[…]' : input.default}`,
      );
      return `${id.padEnd(idWidth)}  ${name.padEnd(nameWidth)}  ${defaults.join(' ')}`.trimEnd();
    })
    .join('\n');
}
