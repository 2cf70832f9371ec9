import type { Range } from './ranges.ts';

/**
 * Where fetched bars are kept. A segment is all the closed bars of one range, which may be none. It
 * is written once and whole, so that tabs and processes can share a shelf without locks.
 */
export interface Shelf {
  ranges(series: string): Promise<Range[]>;
  /** Six numbers for each bar. There are none to be had if the segment is gone or damaged. */
  get(series: string, range: Range): Promise<Float64Array | undefined>;
  put(series: string, range: Range, rows: Float64Array): Promise<void>;
  delete(series: string, range: Range): Promise<void>;
}

/** A shelf that lasts as long as the program. */
export function memoryShelf(): Shelf {
  const segments = new Map<string, { series: string; range: Range; rows: Float64Array }>();
  const keyOf = (series: string, range: Range): string => `${series} ${range.join()}`;
  return {
    ranges: async (wanted) =>
      [...segments.values()].filter(({ series }) => series === wanted).map(({ range }) => range),
    get: async (series, range) => segments.get(keyOf(series, range))?.rows,
    put: async (series, range, rows) =>
      void segments.set(keyOf(series, range), { series, range, rows }),
    delete: async (series, range) => void segments.delete(keyOf(series, range)),
  };
}
