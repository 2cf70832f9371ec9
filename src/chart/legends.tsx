import { ChevronDown, ChevronUp } from 'lucide-react';
import { Fragment, type ReactElement, useState } from 'react';
import type { StudyView } from '../bridge/studies.ts';
import { PRICE_PANE } from '../workspace/document.ts';
import type { PaneBox } from './panes.ts';
import { PriceLegend } from './price-legend.tsx';
import { useReadout } from './readout.ts';
import { StudyLegend } from './study-legend.tsx';
import { Tables } from './tables.tsx';

/** With fewer rows than this there is nothing to gain by folding them away. */
const FOLDABLE_ROWS = 3;

export function Legends({ studies }: { readonly studies: readonly StudyView[] }): ReactElement[] {
  const panes = useReadout((readout) => readout.panes);
  return panes.map((box) => {
    const inPane = studies.filter(({ instance }) => instance.pane === box.id);
    return (
      <Fragment key={box.id}>
        <Tables box={box} studies={inPane} />
        <PaneLegend box={box} studies={inPane} />
      </Fragment>
    );
  });
}

function PaneLegend({
  box,
  studies,
}: {
  readonly box: PaneBox;
  readonly studies: readonly StudyView[];
}): ReactElement {
  const [isFolded, setFolded] = useState(false);
  const canFold = studies.length >= FOLDABLE_ROWS;
  return (
    <div className="legend" data-pane={box.id} style={{ top: box.top, height: box.height }}>
      {box.id === PRICE_PANE && <PriceLegend />}
      {!(canFold && isFolded) &&
        studies.map((study) => <StudyLegend key={study.instance.id} study={study} />)}
      {canFold && (
        <button
          type="button"
          className="button legend-fold"
          aria-label={isFolded ? 'Show the legend' : 'Fold the legend'}
          onClick={() => setFolded(!isFolded)}
        >
          {isFolded ? <ChevronDown /> : <ChevronUp />}
          {isFolded && studies.length}
        </button>
      )}
    </div>
  );
}
