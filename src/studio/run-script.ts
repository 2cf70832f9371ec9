import { tryScript } from '../bridge/connection.ts';
import type { Outcome } from '../session/protocol.ts';
import { saveScript } from '../workspace/edits.ts';
import { edit, useWorkspace } from '../workspace/store.ts';
import { settleDraft, textOf, useDrafts } from './draft.ts';

/**
 * Tries the open script, and only if it works saves it and puts it on the chart. Returns its name.
 * A script with a new name is saved beside the old one.
 */
export async function runOpenScript(): Promise<Outcome<string>> {
  const { open, texts } = useDrafts.getState();
  const source = textOf(open, texts, useWorkspace.getState().scripts);
  const outcome = await tryScript(source);
  if ('problem' in outcome) return outcome;

  const { id, name } = outcome.value;
  if (!id.startsWith('custom_'))
    return { problem: { message: `"${id}" is not the id of a script.` } };
  if (id !== open && Object.hasOwn(useWorkspace.getState().scripts, id)) {
    return {
      problem: {
        message: `Another script already has the id ${id}. Give this one a name other than “${name}”.`,
      },
    };
  }
  edit((workspace) => saveScript(workspace, outcome.value, source));
  settleDraft(open, id, source);
  return { value: name };
}
