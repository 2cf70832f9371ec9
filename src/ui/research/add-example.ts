import type { ChartState } from '../../client/chart/chart-state.ts';
import { checkScriptApart } from '../../client/engine/script-checks.ts';
import { scriptId } from '../../core/engine/definition/descriptor.ts';
import { newScriptKey, saveVersion, scriptWithId } from '../../state/scripts/library.ts';
import type { Starter } from '../../state/scripts/names.ts';
import { addIndicator } from '../../state/workspace/edits.ts';
import { instancesOf } from '../../state/workspace/queries.ts';

/** Puts an example on the chart, and gives its instance. A script of the user's with that name is used as it is. */
export async function addExample(chart: ChartState, { name, text }: Starter): Promise<string> {
  const id = scriptId(name);
  const descriptor =
    chart.results.getState().descriptors.get(id) ?? (await checkScriptApart(text, id)).descriptor!;
  if (!scriptWithId(id)) void saveVersion(newScriptKey(), id, name, text);
  chart.edit((draft) => instancesOf(draft, id).length > 0 || addIndicator(draft, descriptor));
  return instancesOf(chart.document, id)[0].id;
}
