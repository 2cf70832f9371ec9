/** Times from one up to another. */
export type Range = readonly [from: number, to: number];

/** The parts of a range that none of some others covers, in order. */
export function uncovered([from, to]: Range, covered: readonly Range[]): Range[] {
  const gaps: Range[] = [];
  let reached = from;
  for (const [start, end] of covered.toSorted((a, b) => a[0] - b[0])) {
    if (start >= to) break;
    if (start > reached) gaps.push([reached, start]);
    reached = Math.max(reached, end);
  }
  return reached < to ? [...gaps, [reached, to]] : gaps;
}

/** Where the last of some ranges ends, or 0. */
export function endOf(ranges: readonly Range[]): number {
  return ranges.reduce((most, [, to]) => Math.max(most, to), 0);
}

export function overlaps(a: Range, b: Range): boolean {
  return a[0] < b[1] && b[0] < a[1];
}
