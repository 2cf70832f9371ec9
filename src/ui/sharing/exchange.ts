/* Workspaces on their way out, as a file or a link, and on their way in. */
import { create } from 'zustand';
import { useResults } from '../../client/chart/results.ts';
import { decodeText } from '../../data/files/formats/encoding.ts';
import { download } from '../../state/download.ts';
import { notify } from '../../state/notices.ts';
import {
  type Bundle,
  checkBundleSize,
  readBundle,
  withoutConflicts,
  writeBundle,
} from '../../state/workspace/bundle.ts';
import {
  keepDraft,
  libraryLoaded,
  isResearch,
  newScriptKey,
  savedSource,
  saveVersion,
  useLibrary,
} from '../../state/scripts/library.ts';
import { fragmentOf, jsonIn } from '../../state/workspace/link.ts';
import { choose } from '../../state/markets.ts';
import { addWorkspace, nameOfWorkspace } from '../../state/workspace/named.ts';
import { openDialog } from '../../state/panels.ts';
import { useWorkspace } from '../../state/workspace/store.ts';

/** A workspace that has come from outside, and waits for the user's word. */
export const useArrival = create<{ readonly bundle?: Bundle }>(() => ({}));

function ownScripts(): Bundle['scripts'] {
  const saved = [...useLibrary.getState().scripts.values()].filter(
    (script) => script.id !== undefined && !isResearch(script),
  );
  return Object.fromEntries(
    saved.map((script) => [script.id, { name: script.name, source: savedSource(script)! }]),
  );
}

const bundleText = (): string =>
  writeBundle(useWorkspace.getState(), ownScripts(), useResults.getState().descriptors);

export function exportWorkspace(): void {
  download(`${nameOfWorkspace(useWorkspace.getState())}.sash.json`, bundleText());
}

export async function copyLink(): Promise<void> {
  await navigator.clipboard.writeText(
    location.origin + location.pathname + (await fragmentOf(bundleText())),
  );
  const isOwnData = useWorkspace.getState().data.kind === 'file';
  notify({
    tone: 'info',
    title: 'The link is on the clipboard',
    lines: [
      `It holds this workspace and its scripts${isOwnData ? ', but not your imported prices' : ''}.`,
    ],
  });
}

export async function receiveFile(file: File): Promise<void> {
  checkBundleSize(file.size);
  await receive(
    decodeText(new Uint8Array(await file.arrayBuffer())),
    file.name.replace(/(\.sash)?\.json$/i, ''),
  );
}

export async function receiveLink(fragment: string): Promise<void> {
  await receive(await jsonIn(fragment), 'Shared workspace');
}

async function receive(text: string, name: string): Promise<void> {
  const { workspace, scripts } = readBundle(text);
  await libraryLoaded;
  useArrival.setState({
    bundle: withoutConflicts({ workspace: { name, ...workspace }, scripts }, ownScripts()),
  });
  openDialog('arrival');
}

/** Scripts that are not trusted become drafts, which do not run. */
export async function accept({ workspace, scripts }: Bundle, isTrusted: boolean): Promise<void> {
  if (workspace.data.kind === 'market') choose(workspace.data);
  // It goes first, since scripts pass through the same storage on their way to the database.
  addWorkspace(workspace);
  // All at once, so that the engine is given them once.
  await Promise.all(
    Object.entries(scripts).map(async ([id, { name, source }]) =>
      isTrusted
        ? saveVersion(newScriptKey(), id, name, source)
        : keepDraft(newScriptKey(), name, source),
    ),
  );
}
