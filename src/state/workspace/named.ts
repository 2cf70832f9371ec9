/* The user's workspaces. Each is a document of its own, and each tab has one of them open. */
import { attempt } from '../attempt.ts';
import { notify } from '../notices.ts';
import type { Workspace } from './document.ts';
import { usePanels } from '../panels.ts';
import { usePreferences } from '../preferences.ts';
import { freeName } from '../scripts/names.ts';
import {
  FIRST_WORKSPACE,
  noteOpened,
  OPENED_KEY,
  useHistory,
  useWorkspace,
  WORKSPACE_KEY,
} from './store.ts';
import { PREFIX, storedNames } from '../stored.ts';

export interface Named {
  readonly key: string;
  readonly name: string;
  /** One that is not has changes that only this tab holds. */
  readonly isSaved: boolean;
}

const histories = new Map<string, ReturnType<typeof useHistory.getState>>();

let current = OPENED_KEY;

export const currentKey = (): string => current;

export function nameOfWorkspace({ name }: Pick<Workspace, 'name'>): string {
  return typeof name === 'string' && name !== '' ? name : 'My workspace';
}

export function listWorkspaces(): Named[] {
  const unsaved = useWorkspace.unsaved();
  const nameAt = (key: string): string => {
    try {
      return nameOfWorkspace(
        key === current
          ? useWorkspace.getState()
          : (unsaved.get(key) ?? (JSON.parse(localStorage.getItem(PREFIX + key)!) as Workspace)),
      );
    } catch {
      return 'A damaged workspace';
    }
  };
  const keys = new Set([
    ...storedNames().filter((name) => WORKSPACE_KEY.test(name)),
    ...unsaved.keys(),
    current,
  ]);
  return [...keys]
    .toSorted()
    .map((key) => ({ key, name: nameAt(key), isSaved: !unsaved.has(key) }));
}

export function switchWorkspace(key: string, initial?: Workspace): void {
  histories.set(current, useHistory.getState());
  current = key;
  usePanels.setState({ settingsFor: undefined, view: 'chart', isMaximised: false });
  useHistory.setState(histories.get(key) ?? { past: [], future: [] });
  useWorkspace.open(key, initial);
  usePreferences.setState({ workspace: key });
  noteOpened(key);
}

/** Adds a workspace beside the others, under a name that none of them has, and opens it. */
export function addWorkspace(workspace: Workspace): void {
  const taken = listWorkspaces();
  const name = freeName(nameOfWorkspace(workspace), (other) =>
    taken.some((named) => named.name === other),
  );
  switchWorkspace(`${FIRST_WORKSPACE}.${Date.now()}`, { ...workspace, name });
}

/** The last one cannot be deleted. */
export function deleteWorkspace({ key, name }: Named): void {
  if (key === current) switchWorkspace(listWorkspaces().find((other) => other.key !== key)!.key);
  const bringBack = useWorkspace.remove(key);
  const restore = (): void =>
    attempt(`“${name}” could not be brought back`, () => (bringBack(), switchWorkspace(key)));
  notify({
    tone: 'info',
    title: `Deleted “${name}”`,
    lines: [],
    actions: [{ label: 'Undo the deletion', run: restore }],
  });
}
