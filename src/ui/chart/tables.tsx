import './tables.css';
import type { ReactElement } from 'react';
import type { StudyView } from '../../client/chart/studies.ts';
import type { PaneBox } from '../../client/chart/view-state.ts';
import { POSITIONS, type TableStyle } from '../../core/engine/shapes/shapes.ts';
import { positionOf } from '../../core/engine/shapes/store.ts';
import { PRICE_PANE } from '../../state/workspace/document.ts';
import { useResults, useView } from './context.ts';
import { SketchTable } from './sketch-table.tsx';

interface Props {
  readonly box: PaneBox;
  /** Those of every pane, since a table can go on the prices from another. */
  readonly studies: readonly StudyView[];
}

/** The tables of a pane, but for those at the top left, which follow its legend. */
export function Tables({ box, studies }: Props): ReactElement | false {
  const hasAny = useView(({ slice }) =>
    Object.values(slice?.pictures ?? {}).some(({ tables }) => tables.length > 0),
  );
  return (
    hasAny && (
      <div className="sketch-pane" style={{ top: box.top, height: box.height, width: box.width }}>
        {POSITIONS.filter((position) => position !== 'top-left').map((position) => (
          <TablesAt key={position} position={position} box={box} studies={studies} />
        ))}
      </div>
    )
  );
}

/** The tables that scripts have put at one position of a pane, side by side. */
export function TablesAt({
  position,
  box,
  studies,
}: Props & Required<Pick<TableStyle, 'position'>>): ReactElement | false {
  const pictures = useView(({ slice }) =>
    slice && Object.keys(slice.pictures).length > 0 ? slice.pictures : undefined,
  );
  const decimals = useResults(({ loaded }) => loaded?.facts.decimals ?? 2);
  const tables = studies.flatMap(({ instance: { id, visible, pane }, name, layout }) => {
    if (!visible || !layout || !pictures || !Object.hasOwn(pictures, id)) return [];
    const table = pictures[id].tables.findLast(
      (each) => positionOf(each) === position && (each.pane ? PRICE_PANE : pane) === box.id,
    );
    if (!table?.rows.some((row) => row.some(Boolean))) return [];
    return (
      <SketchTable
        key={id}
        table={table}
        name={name}
        format={layout.format}
        decimals={decimals}
        pane={box}
      />
    );
  });
  return (
    tables.length > 0 && (
      <div className="sketch-tables" data-position={position}>
        {tables}
      </div>
    )
  );
}
