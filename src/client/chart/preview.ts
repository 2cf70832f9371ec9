/* The script in the Studio shows on the chart as it is typed, without being saved in any way. */
import { produce } from 'immer';
import { create } from 'zustand';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import type { Workspace } from '../../state/workspace/document.ts';
import { addIndicator, updateInstances } from '../../state/workspace/edits.ts';
import { instancesOf } from '../../state/workspace/queries.ts';
import { useWorkspace } from '../../state/workspace/store.ts';

/** The id of a script that has never been saved, and of the instance that shows one with no other. */
export const PREVIEW = 'preview';

export interface Preview {
  /** The id of the saved script that it stands in for, or `PREVIEW`. */
  readonly id: string;
  readonly source: string;
  readonly descriptor: Descriptor;
}

export const usePreview = create<{ readonly preview?: Preview }>(() => ({}));

/** The workspace as the chart shows it: with the preview, if there is one. */
export const useShown = create<Workspace>(shown);

for (const store of [useWorkspace, usePreview])
  store.subscribe(() => useShown.setState(shown(), true));

function shown(): Workspace {
  const { preview } = usePreview.getState();
  if (!preview) return useWorkspace.getState();
  const descriptor = { ...preview.descriptor, id: preview.id };
  return produce(useWorkspace.getState(), (workspace) => {
    updateInstances(workspace, preview.id, descriptor);
    if (instancesOf(workspace, preview.id).length > 0) return;
    const added = addIndicator(workspace, descriptor);
    workspace.indicators[PREVIEW] = { ...workspace.indicators[added], id: PREVIEW };
    delete workspace.indicators[added];
  });
}
