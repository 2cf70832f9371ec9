import type { CSSProperties, ReactElement } from 'react';
import { formatFixed, formatValue } from '../../client/format.ts';
import type { Paint } from '../../core/engine/definition/color-code.ts';
import type { Layout } from '../../core/engine/definition/layout.ts';
import type { DrawnTable } from '../../core/engine/shapes/schema.ts';
import type { StyledCell } from '../../core/engine/shapes/shapes.ts';
import { usePreferences } from '../../state/preferences.ts';
import { createHex } from './painters/colors.ts';
import { pixelsOf } from './painters/text.ts';
import { type GridCell, gridOf } from './table-grid.ts';

const BACKGROUND_OPACITY = 0.3;

interface Props {
  readonly table: DrawnTable;
  readonly name: string;
  /** How numbers are written where a cell does not say, and the decimals of the market's prices. */
  readonly format: Layout['format'];
  readonly decimals: number;
  readonly pane: { readonly width: number; readonly height: number };
}

/** A table that a script has drawn. What is in its cells is only ever text. */
export function SketchTable({ table, name, format, decimals, pane }: Props): ReactElement {
  // Its colours are resolved here, and so must be again in another theme.
  usePreferences(({ theme }) => theme);
  const hex = createHex();
  const css = (paint: Paint | undefined): string | undefined =>
    paint === undefined ? undefined : hex(paint);
  const {
    heading = true,
    size,
    frameWidth,
    borderColor,
    borderWidth = borderColor === undefined ? undefined : 1,
  } = table;

  function textOf({ text, ...own }: StyledCell): string {
    if (typeof text === 'string') return text;
    return own.decimals === undefined
      ? formatValue(text, own.format ?? format, decimals)
      : formatFixed(text, own.format ?? format, own.decimals);
  }

  function styleOf(cell: StyledCell): CSSProperties {
    const { background, opacity = BACKGROUND_OPACITY, width, height } = cell;
    return {
      color: css(cell.color),
      background:
        background === undefined
          ? undefined
          : `color-mix(in srgb, ${hex(background)} ${100 * opacity}%, transparent)`,
      fontSize: cell.size && pixelsOf(cell.size),
      fontWeight: cell.bold ? 700 : undefined,
      fontStyle: cell.italic ? 'italic' : undefined,
      fontFamily: cell.monospace ? 'var(--mono)' : undefined,
      textAlign: cell.align,
      verticalAlign: cell.verticalAlign,
      minWidth: width && (width * pane.width) / 100,
      height: height && (height * pane.height) / 100,
      border: borderWidth
        ? `${borderWidth}px solid ${css(borderColor) ?? 'transparent'}`
        : undefined,
    };
  }

  const rowOf = (cells: readonly GridCell[], row: number): ReactElement => {
    const Cell = heading && row === 0 ? 'th' : 'td';
    return (
      <tr key={row}>
        {cells.map(({ column, cell, columnSpan, rowSpan }) =>
          cell ? (
            <Cell
              key={column}
              colSpan={columnSpan}
              rowSpan={rowSpan}
              data-first={column === 0 || undefined}
              title={cell.tooltip}
              style={styleOf(cell)}
            >
              {textOf(cell)}
            </Cell>
          ) : (
            <td key={column} className="hole" aria-label="Empty" />
          ),
        )}
      </tr>
    );
  };
  const grid = gridOf(table.rows);
  // A merge cannot reach from the head of a table into its body.
  const head = heading && grid.at(0)?.every(({ rowSpan }) => rowSpan === 1) ? 1 : 0;
  const rows = grid.map(rowOf);
  return (
    <table
      aria-label={name}
      data-ruled={borderWidth !== undefined}
      style={{
        fontSize: size && pixelsOf(size),
        background: css(table.background),
        borderColor: css(table.frameColor),
        borderWidth: frameWidth,
      }}
    >
      {head > 0 && <thead>{rows[0]}</thead>}
      <tbody>{rows.slice(head)}</tbody>
    </table>
  );
}
