/* Whether a manifest, a file or a row group can hold what is wanted. What is not known rules nothing out. */
import { DAY, MINUTE } from '../../core/bars/interval.ts';
import { bucketOf } from './bucket.ts';
import type { Part } from './connection.ts';
import type { Mapping, Value } from './mapping.ts';
import type { PartitionField } from './metadata.ts';

/** Both ends count. */
export type Bounds = readonly [lowest: Value | undefined, highest: Value | undefined];

/** What is known of some rows. */
export interface Extent {
  readonly bounds: Partial<Record<Part, Bounds>>;
  /** Further tests that a symbol among them passes. */
  readonly admits: readonly ((symbol: string) => boolean)[];
}

export interface Wanted {
  readonly symbol: string;
  readonly time: readonly [number, number];
  /** In seconds. */
  readonly period: readonly [number, number];
}

export function mayHold({ bounds, admits }: Extent, { symbol, time, period }: Wanted): boolean {
  const meets = (
    [lowest, highest]: Bounds = [undefined, undefined],
    from: Value,
    to: Value,
  ): boolean => !(lowest! > to) && !(highest! < from);
  return (
    meets(bounds.symbol, symbol, symbol) &&
    meets(bounds.time, ...time) &&
    meets(bounds.period, ...period) &&
    admits.every((test) => test(symbol))
  );
}

/** A bound as a manifest stores it: UTF-8 text, or a little-endian integer. */
export function decodeBound(bytes: Uint8Array | undefined, type: string): unknown {
  if (!bytes) return undefined;
  if (type === 'string') return new TextDecoder().decode(bytes);
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (!/^(int|long|date|timestamp)/.test(type)) return undefined;
  return bytes.length === 8
    ? view.getBigInt64(0, true)
    : bytes.length === 4
      ? view.getInt32(0, true)
      : undefined;
}

/** The bounds of a part from stored ones. A number is ordered otherwise than its text. */
export function boundsOf(mapping: Mapping, part: Part, lowest: unknown, highest: unknown): Bounds {
  const isOrdered =
    (part === 'symbol') === (mapping.columns.get(part)!.type === 'string') || lowest === highest;
  return isOrdered
    ? [mapping.valueOf(part, lowest), mapping.valueOf(part, highest)]
    : [undefined, undefined];
}

const STARTS: Readonly<Record<string, (count: number) => number>> = {
  year: (years) => Date.UTC(1970 + years, 0),
  month: (months) => Date.UTC(1970, months),
  day: (days) => days * DAY,
  hour: (hours) => hours * 60 * MINUTE,
};

/** What partition values from one to another say of their rows, field by field. */
export function partitionExtent(
  mapping: Mapping,
  fields: readonly PartitionField[],
  valuesOf: (field: PartitionField, index: number, type: string) => readonly [unknown, unknown],
): Extent {
  const bounds: Extent['bounds'] = {};
  const admits: Extent['admits'][number][] = [];
  for (const [index, field] of fields.entries()) {
    const part = mapping.partOf(field['source-id']);
    if (!part) continue;
    const { type } = mapping.columns.get(part)!;
    const [, transform, width] = /^([a-z]+?)s?(?:\[(\d+)\])?$/.exec(field.transform) ?? [];
    const [lowest, highest] = valuesOf(
      field,
      index,
      transform === 'identity' || transform === 'truncate' ? type : 'int',
    );
    if (lowest === undefined || highest === undefined) continue;
    const count = (value: unknown): number =>
      value instanceof Date ? value.getTime() / DAY : Number(value);

    if (transform === 'identity') bounds[part] = boundsOf(mapping, part, lowest, highest);
    else if (part === 'time' && Object.hasOwn(STARTS, transform))
      bounds.time ??= [STARTS[transform](count(lowest)), STARTS[transform](count(highest) + 1) - 1];
    else if (part !== 'symbol' && transform === 'truncate')
      bounds[part] ??= boundsOf(mapping, part, lowest, Number(highest) + Number(width));
    else if (
      part === 'symbol' &&
      type === 'string' &&
      (transform === 'bucket' || transform === 'truncate')
    ) {
      admits.push((symbol) => {
        const own =
          transform === 'bucket'
            ? bucketOf(symbol, Number(width))
            : Array.from(symbol).slice(0, Number(width)).join('');
        return own >= (lowest as Value) && own <= (highest as Value);
      });
    }
  }
  return { bounds, admits };
}
