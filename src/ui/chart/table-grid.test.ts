import { expect, test } from 'vitest';
import { gridOf } from './table-grid.ts';

const cell = (text, columnSpan?, rowSpan?) => ({ text, columnSpan, rowSpan });
const shown = (rows) =>
  gridOf(rows).map((row) =>
    row.map((each) => `${each.cell?.text ?? '_'}${each.columnSpan}${each.rowSpan}`).join(' '),
  );

test('a merged cell hides those that it covers, and a hole keeps its column', () => {
  const rows = [
    [cell('a', 2, 2), cell('b'), cell('c')],
    [cell('d'), cell('e'), cell('f')],
    [undefined, cell('g')],
  ];
  expect(shown(rows)).toEqual(['a22 c11', 'f11', '_11 g11']);
});

test("a merge stops at the table's edge, and at an earlier merge", () => {
  const rows = [
    [cell('a'), cell('b', 9, 9)],
    [cell('c', 2), cell('d')],
  ];
  expect(shown(rows)).toEqual(['a11 b12', 'c11']);
});
