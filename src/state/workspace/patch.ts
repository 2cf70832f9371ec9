import jsonPatch from 'fast-json-patch';
import { parseInterval } from '../../core/bars/interval.ts';
import { checkAlgorithm } from '../../core/engine/algorithm-choice.ts';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import { CHART } from '../../core/engine/definition/input.ts';
import { resolveParameters } from '../../core/engine/definition/parameters.ts';
import { parse } from '../../core/engine/definition/schemas.ts';
import { messageOf } from '../../core/errors.ts';
import { parseReference } from '../../host/source-reference.ts';
import { type Instance, workspaceSchema } from './document.ts';
import { chartsIn } from './grid.ts';
import { metadataOf } from '../scripts/metadata.ts';

/** One step of a JSON Patch (RFC 6902). */
export interface PatchOperation {
  readonly op: 'add' | 'remove' | 'replace' | 'move' | 'copy' | 'test';
  readonly path: string;
  readonly from?: string;
  readonly value?: unknown;
}

const OPERATIONS = new Set(['add', 'remove', 'replace', 'move', 'copy', 'test']);

/** The patched document, if that is a valid workspace. The given one is never changed. */
export function applyPatch<Document>(
  document: Document,
  operations: readonly PatchOperation[],
  descriptors: ReadonlyMap<string, Descriptor>,
): Document {
  if (!Array.isArray(operations)) throw new TypeError('A JSON Patch is a list of operations.');
  let patched = jsonPatch.deepClone(document) as Document;
  for (const [n, operation] of (jsonPatch.deepClone(operations) as PatchOperation[]).entries()) {
    try {
      if (!OPERATIONS.has(operation?.op))
        throw new Error(`"op" must be one of ${[...OPERATIONS].join(', ')}`);
      if (operation.op === 'move' && operation.path.startsWith(`${operation.from}/`))
        throw new Error('A value cannot be moved into itself');
      patched = jsonPatch.applyOperation(patched, operation as never, true).newDocument;
    } catch (cause) {
      const place = typeof operation?.path === 'string' ? ` at ${operation.path}` : '';
      throw new Error(`Operation ${n + 1}${place} failed: ${messageOf(cause).split('\n')[0]}.`, {
        cause,
      });
    }
  }
  const charts = chartsIn(parse(workspaceSchema, patched, 'The workspace'));
  for (const instance of charts.flatMap(({ indicators }) => Object.values(indicators)))
    checkInstance(instance, descriptors.get(instance.pandas_ta_name));
  return patched;
}

function checkInstance(
  {
    id,
    pandas_ta_name,
    parameters,
    custom_metadata,
    timeframe = CHART,
    algorithm = 'auto',
  }: Instance,
  descriptor: Descriptor | undefined,
): void {
  const owner = `${id} (${pandas_ta_name})`;
  try {
    if (timeframe !== CHART) parseInterval(timeframe);
    checkAlgorithm(algorithm);
  } catch (cause) {
    throw new RangeError(`${owner}: ${messageOf(cause)}`, { cause });
  }
  if (descriptor)
    return void resolveParameters(owner, descriptor.parameters, parameters, parseReference);
  for (const [name, rule] of Object.entries(metadataOf(custom_metadata)?.parameters ?? {})) {
    const value = parameters[name];
    const [min, max] = [rule.min ?? -Infinity, rule.max ?? Infinity];
    if (typeof value === 'number' && (value < min || value > max))
      throw new RangeError(`${owner}: ${name} must be from ${min} to ${max}, not ${value}.`);
  }
}
