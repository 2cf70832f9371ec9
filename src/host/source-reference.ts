import { columnIn } from '../core/engine/definition/price-source.ts';

/** An output of an indicator on the chart, as the source of another. */
export interface SourceReference {
  readonly instance: string;
  readonly output: string;
}

export function formatReference({ instance, output }: SourceReference): string {
  return `${instance}.${output}`;
}

/** The reference that a source parameter holds, or nothing for a price field. */
export function parseReference(source: unknown): SourceReference | undefined {
  const match =
    typeof source === 'string' && columnIn(source) === undefined
      ? /^([^.]+)\.(.+)$/.exec(source)
      : null;
  return match ? { instance: match[1], output: match[2] } : undefined;
}
