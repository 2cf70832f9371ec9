/** Where the bars on the chart come from. */
export type DataSource = (
  | { readonly kind: 'sample' }
  | { readonly kind: 'synthetic'; readonly bars: number; readonly seed: number }
  | { readonly kind: 'file'; readonly id: string; readonly name: string }
) & {
  /** What its bars are resampled to, if anything. */
  readonly interval?: string;
};

export const SAMPLE: DataSource = { kind: 'sample' };

export function nameOf(source: DataSource): string {
  if (source.kind === 'sample') return 'S&P 500';
  return source.kind === 'synthetic' ? `Synthetic, seed ${source.seed}` : source.name;
}

export function isSame(a: DataSource | undefined, b: DataSource | undefined): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}

/** A file's symbol is its name without the ending. */
export function symbolOf(fileName: string): string {
  return fileName.replace(/(?<=.)\.[^.]*$/, '');
}
