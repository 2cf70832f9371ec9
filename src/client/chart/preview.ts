/* The script in the Studio shows on the chart as it is typed, without being saved in any way. */
import { produce } from 'immer';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import type { ChartDocument } from '../../state/workspace/document.ts';
import { addIndicator, updateInstances } from '../../state/workspace/edits.ts';
import { instancesOf } from '../../state/workspace/queries.ts';

/** The id of a script that has never been saved, and of the instance that shows one with no other. */
export const PREVIEW = 'preview';

export interface Preview {
  /** The id of the saved script that it stands in for, or `PREVIEW`. */
  readonly id: string;
  readonly source: string;
  readonly descriptor: Descriptor;
}

export function withPreview(saved: ChartDocument, preview: Preview | undefined): ChartDocument {
  if (!preview) return saved;
  const descriptor = { ...preview.descriptor, id: preview.id };
  return produce(saved, (chart) => {
    updateInstances(chart, preview.id, descriptor);
    if (instancesOf(chart, preview.id).length > 0) return;
    const added = addIndicator(chart, descriptor);
    chart.indicators[PREVIEW] = { ...chart.indicators[added], id: PREVIEW };
    delete chart.indicators[added];
  });
}
