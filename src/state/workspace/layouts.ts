/** How charts are laid out: in rows or in columns, each of which has so many. */
export interface Layout {
  /** The counts, joined by "/" for rows and by "|" for columns. */
  readonly id: string;
  readonly name: string;
  readonly lines: 'rows' | 'columns';
  readonly counts: readonly number[];
}

/** By their number of charts. The first of each number is the usual one. */
export const LAYOUTS: readonly Layout[] = [
  ['1', 'One chart'],
  ['2', 'Two side by side'],
  ['1/1', 'Two stacked'],
  ['1|2', 'One beside two'],
  ['1/2', 'One over two'],
  ['3', 'Three side by side'],
  ['1/1/1', 'Three stacked'],
  ['2/2', 'Two by two'],
  ['1|3', 'One beside three'],
  ['2/3', 'Two over three'],
  ['3/3', 'Three by two'],
  ['3/4', 'Three over four'],
  ['4/4', 'Four by two'],
].map(([id, name]) => ({
  id,
  name,
  lines: id.includes('|') ? 'columns' : 'rows',
  counts: id.split(/[/|]/).map(Number),
}));

export function chartCountOf({ counts }: Layout): number {
  return counts.reduce((sum, count) => sum + count);
}

export const MAX_CHARTS = chartCountOf(LAYOUTS.at(-1)!);

export function layoutFor(count: number): Layout {
  return LAYOUTS.find((layout) => chartCountOf(layout) === Math.min(count, MAX_CHARTS))!;
}
