import { type Exchange, formatTicker } from './markets/ticker.ts';

/** Where the bars on the chart come from. */
export type DataSource = (
  | { readonly kind: 'sample' }
  | { readonly kind: 'synthetic'; readonly bars: number; readonly seed: number }
  | {
      readonly kind: 'file';
      readonly id: string;
      readonly name: string;
      /** Whether its extended hours show. By default they do if its session has them. */
      readonly extended?: boolean;
    }
  | {
      readonly kind: 'market';
      readonly exchange: Exchange;
      readonly symbol: string;
      readonly interval: string;
    }
  | {
      readonly kind: 'warehouse';
      readonly table: string;
      readonly symbol: string;
      readonly interval: string;
    }
) & {
  /** What its bars are resampled to, if anything. */
  readonly interval?: string;
};

/** A source whose bars are fetched a range at a time. */
export type FetchedSource = Extract<DataSource, { kind: 'market' | 'warehouse' }>;

/** A source whose bars are all there at once. */
export type FinishedSource = Exclude<DataSource, FetchedSource>;

export const SAMPLE: FinishedSource = { kind: 'sample' };

export function isFetched(source: DataSource): source is FetchedSource {
  return source.kind === 'market' || source.kind === 'warehouse';
}

export function nameOf(source: DataSource): string {
  if (source.kind === 'sample') return 'S&P 500';
  if (isFetched(source)) return source.symbol;
  return source.kind === 'synthetic' ? `Synthetic, seed ${source.seed}` : source.name;
}

/** What drawings and alerts are filed under. A newer file of the same name takes them over. */
export function symbolKeyOf(source: DataSource): string {
  return source.kind === 'market' ? formatTicker(source) : `data:${nameOf(source)}`;
}

export function isSame(a: DataSource | undefined, b: DataSource | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** A file's symbol is its name without the ending. */
export function symbolOf(fileName: string): string {
  return fileName.replace(/(?<=.)\.[^.]*$/, '');
}
