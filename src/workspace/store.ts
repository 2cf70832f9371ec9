import { produce } from 'immer';
import { create } from 'zustand';
import { type Zone, zoneOf } from '../bars/zone.ts';
import { type Workspace, workspaceSchema } from './document.ts';
import { starterWorkspace } from './starter.ts';
import { merge } from './merge.ts';
import { usePreferences } from './preferences.ts';
import { storedNames, storedState } from './stored.ts';

const MAX_UNDO_STEPS = 200;
/** Edits to one field that come closer together than this are undone as one. */
const MERGE_MILLISECONDS = 1000;

export const FIRST_WORKSPACE = 'workspace';
export const SESSION_KEY = 'sash-studio.open';

/** The workspace that this tab had open, or else the one that any tab opened last. */
export function openWorkspaceKey(): string {
  const names = storedNames();
  const own = names.length > 0 ? sessionStorage.getItem(SESSION_KEY) : null;
  return (
    [own, usePreferences.getState().workspace].find((key) => key && names.includes(key)) ??
    FIRST_WORKSPACE
  );
}

// What another tab changes goes into every step, so that undo takes back only this tab's own work.
export const useWorkspace = storedState(
  openWorkspaceKey(),
  workspaceSchema,
  starterWorkspace,
  (before, after) => {
    const all = (steps: Workspace[]): Workspace[] =>
      steps.map((step) => merge(before, step, after));
    useHistory.setState(({ past, future }) => ({ past: all(past), future: all(future) }));
  },
);

export const useHistory = create(() => ({ past: [] as Workspace[], future: [] as Workspace[] }));

let lastEdit = { field: '', at: 0 };

/** Changes the workspace as a step that can be undone. `field` names what is being typed or dragged. */
export function edit(change: (draft: Workspace) => unknown, field: string = ''): void {
  const before = useWorkspace.getState();
  if (!amend(change)) return;
  const continues =
    field !== '' && field === lastEdit.field && Date.now() - lastEdit.at < MERGE_MILLISECONDS;
  lastEdit = { field, at: Date.now() };
  useHistory.setState(({ past }) => ({
    past: continues ? past : [...past.slice(1 - MAX_UNDO_STEPS), before],
    future: [],
  }));
}

/** Changes the workspace on the app's own account, leaving nothing to undo. Returns whether it changed. */
export function amend(change: (draft: Workspace) => unknown): boolean {
  const before = useWorkspace.getState();
  const after = produce(before, (draft) => void change(draft));
  useWorkspace.setState(after, true);
  return after !== before;
}

/** Changes the workspace and every step of its history, for what undo must not bring back. */
export function amendThroughout(change: (draft: Workspace) => unknown): void {
  const all = (steps: Workspace[]): Workspace[] =>
    steps.map((step) => produce(step, (draft) => void change(draft)));
  useHistory.setState(({ past, future }) => ({ past: all(past), future: all(future) }));
  amend(change);
}

export function replaceWorkspace(other: Workspace): void {
  edit((workspace) => {
    for (const key of Object.keys(workspace)) delete workspace[key];
    Object.assign(workspace, other);
  });
}

export function showData(source: Workspace['data']): void {
  edit((workspace) => (workspace.data = source));
}

export function undo(): void {
  travel('past', 'future');
}

export function redo(): void {
  travel('future', 'past');
}

function travel(from: 'past' | 'future', to: 'past' | 'future'): void {
  const history = useHistory.getState();
  const target = history[from].at(-1);
  if (!target) return;
  lastEdit = { field: '', at: 0 };
  useHistory.setState({
    [from]: history[from].slice(0, -1),
    [to]: [...history[to], useWorkspace.getState()],
  });
  useWorkspace.setState(target, true);
}

export function useZone(): Zone {
  return zoneOf(useWorkspace((workspace) => workspace.timezone));
}
