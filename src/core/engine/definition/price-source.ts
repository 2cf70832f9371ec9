export const PRICE_SOURCES = [
  'open',
  'high',
  'low',
  'close',
  'hl2',
  'hlc3',
  'ohlc4',
  'hlcc4',
  'volume',
] as const;

/** A field of the bars, or one of their usual means. */
export type PriceSource = (typeof PRICE_SOURCES)[number];

export function isPriceSource(value: unknown): value is PriceSource {
  return PRICE_SOURCES.includes(value as PriceSource);
}

const COLUMN = 'column:';

/** The source that reads one of the data's extra columns. */
export function columnSource(name: string): string {
  return COLUMN + name;
}

/** The extra column that a source names, if it names one. */
export function columnIn(source: unknown): string | undefined {
  return typeof source === 'string' && source.startsWith(COLUMN)
    ? source.slice(COLUMN.length)
    : undefined;
}
