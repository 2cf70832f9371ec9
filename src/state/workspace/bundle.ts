/* A workspace with its scripts, as one file or one link. */
import { produce } from 'immer';
import * as z from 'zod';
import { type Descriptor, scriptId } from '../../core/engine/definition/descriptor.ts';
import { parse } from '../../core/engine/definition/schemas.ts';
import { checkScriptSize } from '../../core/engine/limits.ts';
import { messageOf } from '../../core/errors.ts';
import { type ChartDocument, type Workspace, workspaceSchema } from './document.ts';
import { chartsIn } from './grid.ts';
import { describeScript } from '../scripts/metadata.ts';
import { freeName, renamed } from '../scripts/names.ts';

export interface CarriedScript {
  readonly name: string;
  readonly source: string;
}

export interface Bundle {
  readonly workspace: Workspace;
  /** By id. */
  readonly scripts: Readonly<Record<string, CarriedScript>>;
}

const MAX_BYTES = 50 * 2 ** 20;
const SCRIPT_ID = /custom_[\p{L}\p{N}_]+/gu;

const fileSchema = workspaceSchema.extend({
  scripts: z
    .record(
      z.string().regex(/^custom_./, 'must be an id that starts with custom_'),
      z.object({ name: z.string().min(1).max(200), source: z.string() }),
    )
    .default({}),
});

export function checkBundleSize(bytes: number): void {
  if (bytes > MAX_BYTES) throw new RangeError('A workspace file may be at most 50 MB.');
}

/** Whether a file that starts so is a workspace, and not a file of prices. */
export function looksLikeBundle(head: string): boolean {
  return /^\s*\{/.test(head) && /"pandas_ta_name"|"indicators"\s*:\s*\{\s*\}/.test(head);
}

/** It carries the scripts that its indicators use, and those that they call in turn. */
export function writeBundle(
  workspace: Workspace,
  library: Bundle['scripts'],
  descriptors: ReadonlyMap<string, Descriptor>,
): string {
  const texts = chartsIn(workspace).map(({ indicators }) => JSON.stringify(indicators));
  const scripts: Record<string, CarriedScript> = {};
  for (const text of texts) {
    for (const [id, script] of Object.entries(library)) {
      if (
        Object.hasOwn(scripts, id) ||
        !text
          .split(id)
          .slice(1)
          .some((after) => !/^[\p{L}\p{N}_]/u.test(after))
      )
        continue;
      scripts[id] = script;
      texts.push(script.source);
    }
  }
  const described = produce(workspace, (draft) => {
    for (const instance of chartsIn(draft).flatMap(({ indicators }) => Object.values(indicators))) {
      const { pandas_ta_name: id } = instance;
      const descriptor = Object.hasOwn(scripts, id) && descriptors.get(id);
      if (descriptor) instance.custom_metadata = describeScript(descriptor);
    }
  });
  // The indicators come early, where a reader can see what kind of file this is.
  const first = { version: workspace.version, indicators: {} };
  const file = { ...first, ...described, scripts };
  const indented = JSON.stringify(file, null, 2);
  return new Blob([indented]).size > MAX_BYTES ? JSON.stringify(file) : indented;
}

export function readBundle(text: string): Bundle {
  checkBundleSize(text.length);
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (cause) {
    throw new Error(`This is not valid JSON: ${messageOf(cause)}.`, { cause });
  }
  const { scripts, ...workspace } = parse(fileSchema, value, 'The workspace');
  for (const { source } of Object.values(scripts)) checkScriptSize(source.length);
  return { workspace, scripts };
}

/**
 * The same, with a new name for each script whose id the user has for other code, and so for all
 * that calls it. Scripts that the user has exactly are left out.
 */
export function withoutConflicts({ workspace, scripts }: Bundle, own: Bundle['scripts']): Bundle {
  const names = new Map<string, string>();
  const isTaken = (name: string): boolean =>
    [...Object.keys(own), ...Object.keys(scripts), ...[...names.values()].map(scriptId)].includes(
      scriptId(name),
    );
  const moved = (text: string): string =>
    text.replaceAll(SCRIPT_ID, (id) => (names.has(id) ? scriptId(names.get(id)!) : id));
  // A script that calls a renamed one changes too.
  for (let before = -1; before < names.size;) {
    before = names.size;
    for (const [id, { name, source }] of Object.entries(scripts))
      if (!names.has(id) && Object.hasOwn(own, id) && own[id].source !== moved(source))
        names.set(id, freeName(name, isTaken));
  }

  const renaming = (chart: ChartDocument): void => {
    const indicators = JSON.parse(
      moved(JSON.stringify(chart.indicators)),
    ) as typeof chart.indicators;
    for (const [key, { pandas_ta_name: id }] of Object.entries(chart.indicators))
      if (names.has(id) && Object.hasOwn(indicators, key))
        indicators[key].pandas_ta_name = scriptId(names.get(id)!);
    chart.indicators = indicators;
  };
  const entries = Object.entries(scripts).flatMap(([id, script]): [string, CarriedScript][] => {
    const name = names.get(id);
    if (name === undefined)
      return Object.hasOwn(own, id) ? [] : [[id, { ...script, source: moved(script.source) }]];
    return [[scriptId(name), { name, source: renamed(moved(script.source), name) }]];
  });
  return {
    workspace: produce(workspace, (draft) => chartsIn(draft).forEach(renaming)),
    scripts: Object.fromEntries(entries),
  };
}
