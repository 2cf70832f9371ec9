import { POSITIONS, type StyledCell, type Table } from '../../../core/engine/shapes/shapes.ts';
import { MAX_TABLE_SIZE, removeShape } from '../../../core/engine/shapes/store.ts';
import type { Run } from '../runtime/run.ts';
import {
  alignOf,
  oneOf,
  sizeOf,
  textOr,
  verticalAlignOf,
  within,
} from '../runtime/shape-fields.ts';
import { type BuiltIn, contextual, pure, words } from './built-in.ts';
import {
  DrawingKit,
  isThere,
  listed,
  type Property,
  property,
  REDRAWS,
  setAll,
} from './drawing-kit.ts';
import { FONT, FORMATTING, OVERLAY } from './drawing-properties.ts';

const colorOr = (color: number): number | undefined => (Number.isNaN(color) ? undefined : color);
const positionOf = (name: string): Table['position'] =>
  oneOf(POSITIONS, (name || '').replace('_', '-')) ?? 'top-right';

const TABLE: readonly Property<Table>[] = [
  property('color bgcolor?', (table, color) => (table.background = color), 'bgcolor'),
  property('color frame_color?', (table, color) => (table.frameColor = color), 'frame_color'),
  property(
    'int frame_width = 0',
    (table, width) => (table.frameWidth = within(width, 0, 100)),
    'frame_width',
  ),
  property('color border_color?', (table, color) => (table.borderColor = color), 'border_color'),
  property(
    'int border_width = 0',
    (table, width) => (table.borderWidth = within(width, 0, 100)),
    'border_width',
  ),
  OVERLAY,
];

const CELL: readonly Property<StyledCell>[] = [
  property('string text?', (cell, text) => (cell.text = textOr(text) ?? ''), 'text'),
  property(
    'float width?',
    (cell, width: number) => (cell.width = within(width || NaN, 0, 100)),
    'width',
  ),
  property(
    'float height?',
    (cell, height: number) => (cell.height = within(height || NaN, 0, 100)),
    'height',
  ),
  property('color text_color = color.black', (cell, color) => (cell.color = color), 'text_color'),
  property(
    'string text_halign = text.align_center',
    (cell, align) => (cell.align = alignOf(align)),
    'text_halign',
  ),
  property(
    'string text_valign = text.align_center',
    (cell, align) => (cell.verticalAlign = verticalAlignOf(align)),
    'text_valign',
  ),
  property('any text_size = size.normal', (cell, size) => (cell.size = sizeOf(size)), 'text_size'),
  property('color bgcolor?', (cell, color) => (cell.background = colorOr(color)), 'bgcolor'),
  property('string tooltip?', (cell, text) => (cell.tooltip = textOr(text)), 'tooltip'),
  FONT,
  FORMATTING,
];

/** A table, with the numbers of columns and rows that it was declared with. */
type Grid = Table & { extent?: readonly [columns: number, rows: number] };

/** A cell past the largest table that can be drawn is given, but not kept. */
function cellAt(table: Grid, column: number, row: number): StyledCell {
  const [columns, rows] = table.extent!;
  if (!(column >= 0 && column < columns && row >= 0 && row < rows))
    throw new RangeError(
      `Column ${column}, row ${row} is outside a table of ${columns} by ${rows}.`,
    );
  const blank = { text: '', opacity: 1 };
  if (Math.max(column, row) >= MAX_TABLE_SIZE) return blank;
  return ((table.rows[row] ??= [])[column] ??= blank) as StyledCell;
}

function clear(table: Grid, left: number, top: number, right: number, bottom: number): void {
  if (!isThere(table)) return;
  for (const row of table.rows.slice(top, (Number.isNaN(bottom) ? top : bottom) + 1))
    row?.fill(undefined, left, (Number.isNaN(right) ? left : right) + 1);
}

function merge(table: Grid, left: number, top: number, right: number, bottom: number): void {
  if (!isThere(table)) return;
  cellAt(table, right, bottom);
  const cell = cellAt(table, Math.min(left, right), Math.min(top, bottom));
  cell.columnSpan = Math.min(MAX_TABLE_SIZE, Math.abs(right - left) + 1);
  cell.rowSpan = Math.min(MAX_TABLE_SIZE, Math.abs(bottom - top) + 1);
}

const tables = new DrawingKit('table', 'tables');

function move(run: Run, table: Table, position: string): void {
  if (!isThere(table)) return;
  removeShape(run.state.shapes, 'tables', table);
  table.position = positionOf(position);
  tables.add(run, table);
}

const AT = 'table table_id, int column, int row';

export const TABLES: readonly BuiltIn[] = [
  ...words('position.', 'Where a table goes.', POSITIONS.join(' ').replaceAll('-', '_')),
  tables.maker(
    'string position, int columns, int rows',
    TABLE,
    () => ({ rows: [], heading: false }),
    (table: Grid, position: string, columns: number, rows: number) => {
      table.position = positionOf(position);
      table.extent = [columns, rows];
    },
  ),
  ...tables.setters(TABLE),
  ...tables.listing(),
  contextual('table.set_position(table table_id, string position)', 'Moves it.', move, REDRAWS),
  pure(
    `table.cell(${AT}, ${listed(CELL)})`,
    'Sets all of a cell.',
    (table: Grid, column: number, row: number, ...values: unknown[]) => {
      if (isThere(table)) setAll(cellAt(table, column, row), CELL, values);
    },
    REDRAWS,
  ),
  ...CELL.map(({ parameter, set, setter }) =>
    pure(
      `table.cell_set_${setter![0]}(${AT}, ${parameter})`,
      `Changes a cell's ${setter![0].replaceAll('_', ' ')}.`,
      (table: Grid, column: number, row: number, value: never) => {
        if (isThere(table)) set(cellAt(table, column, row), value);
      },
      REDRAWS,
    ),
  ),
  pure(
    'table.clear(table table_id, int start_column = 0, int start_row = 0, int end_column?, int end_row?)',
    'Empties some cells.',
    clear,
    REDRAWS,
  ),
  pure(
    'table.merge_cells(table table_id, int start_column, int start_row, int end_column, int end_row)',
    'Makes one cell of several.',
    merge,
    REDRAWS,
  ),
];
