/*
 * Tabs that have one workspace open share all of it but what each chart shows. The stored document has
 * the data of the tab that wrote last, which is what a new tab starts with.
 */
import { produce } from 'immer';
import * as z from 'zod';
import type { DataSource } from '../../data/data-source.ts';
import { PREFIX } from '../stored.ts';
import { recall, remember } from '../tab.ts';
import type { Workspace } from './document.ts';
import { chartIn, dataByChart } from './grid.ts';

/** The data that a tab last stored in each workspace. Any other was put there from outside, and is for all tabs. */
const WRITTEN_KEY = `${PREFIX}written`;
const writtenSchema = z.object({ version: z.literal(1), data: z.record(z.string(), z.string()) });

function written(): Record<string, string> {
  try {
    return writtenSchema.parse(JSON.parse(localStorage.getItem(WRITTEN_KEY) ?? '')).data;
  } catch {
    return {};
  }
}

/** Its keys are sorted, since reading a document puts them in another order. */
function textOf(workspace: Workspace): string {
  const sources = Object.values(dataByChart(workspace));
  return JSON.stringify(sources, [...new Set(sources.flatMap(Object.keys))].toSorted());
}

function withData(workspace: Workspace, data: Readonly<Record<string, DataSource>>): Workspace {
  return produce(workspace, (draft) => {
    for (const [id, source] of Object.entries(data)) {
      const chart = chartIn(draft, id);
      if (chart) chart.data = source;
    }
  });
}

export function keepOwnData(theirs: Workspace, ours: Workspace): Workspace {
  return withData(theirs, dataByChart(ours));
}

export function recallData(name: string, stored: Workspace): Workspace {
  const isFromTab = written()[name] === textOf(stored);
  const workspace = isFromTab ? withData(stored, recall().data[name] ?? {}) : stored;
  rememberData(name, workspace);
  return workspace;
}

export function noteSaved(name: string, saved: Workspace): void {
  const [data, text] = [written(), textOf(saved)];
  rememberData(name, saved);
  if (data[name] === text) return;
  try {
    localStorage.setItem(
      WRITTEN_KEY,
      JSON.stringify({ version: 1, data: { ...data, [name]: text } }),
    );
  } catch {
    // With no room for it, a reload takes the stored data.
  }
}

function rememberData(name: string, workspace: Workspace): void {
  remember({ data: { ...recall().data, [name]: dataByChart(workspace) } });
}
