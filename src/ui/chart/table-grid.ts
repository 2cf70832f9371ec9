import type { DrawnTable } from '../../core/engine/shapes/schema.ts';
import type { StyledCell } from '../../core/engine/shapes/shapes.ts';

/** A cell with the room that it takes. It is absent where the script left a hole. */
export interface GridCell {
  readonly column: number;
  readonly cell: StyledCell | undefined;
  readonly columnSpan: number;
  readonly rowSpan: number;
}

/** The cells of each row that are shown. A merge stops at the table's edge, and at an earlier merge. */
export function gridOf(rows: DrawnTable['rows']): GridCell[][] {
  const columns = Math.max(0, ...rows.map((row) => row.length));
  /** For each column, the first row that no cell above covers. */
  const freeFrom = new Int32Array(columns);
  return rows.map((cells, row) => {
    const shown: GridCell[] = [];
    for (let column = 0; column < cells.length; column++) {
      if (freeFrom[column] > row) continue;
      const cell = cells[column];
      const rowSpan = Math.min(cell?.rowSpan ?? 1, rows.length - row);
      let columnSpan = 1;
      while (columnSpan < (cell?.columnSpan ?? 1) && freeFrom[column + columnSpan] <= row)
        columnSpan++;
      freeFrom.fill(row + rowSpan, column, column + columnSpan);
      shown.push({ column, cell, columnSpan, rowSpan });
    }
    return shown;
  });
}
