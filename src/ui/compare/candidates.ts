import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import { allows, lengthOf, ruleOf } from '../../core/engine/definition/parameters.ts';
import type { Candidate } from './average-report.ts';

const MAX_CANDIDATES = 16;

/** Each indicator at each of the typed lengths, or a sentence on what is wrong with the choice. */
export function candidatesOf(
  descriptors: readonly Descriptor[],
  typed: string,
): Candidate[] | string {
  const lengths = [...new Set(typed.split(/[\s,;]+/).filter(Boolean))];
  if (descriptors.length === 0) return 'Add an indicator to compare.';
  if (lengths.length === 0) return 'Give a length, or several: 10, 20, 50.';

  const candidates: Candidate[] = [];
  for (const descriptor of descriptors) {
    const name = lengthOf(descriptor.parameters);
    if (name === undefined) {
      candidates.push({ label: descriptor.short, descriptor, parameters: {} });
      continue;
    }
    const input = descriptor.parameters[name];
    const wrong = lengths.find((length) => !allows(input, Number(length)));
    if (wrong !== undefined)
      return `${descriptor.short}: ${name} must be ${ruleOf(input)}, not ${wrong}.`;
    candidates.push(
      ...lengths.map((length) => ({
        label: `${descriptor.short} ${length}`,
        descriptor,
        parameters: { [name]: Number(length) },
      })),
    );
  }
  return candidates.length > MAX_CANDIDATES
    ? `That makes ${candidates.length} lines. At most ${MAX_CANDIDATES} can be told apart.`
    : candidates;
}
