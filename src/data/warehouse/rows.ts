/* The wanted rows of one Parquet file. Only its footer and the row groups that may hold them are fetched. */
import {
  type AsyncBuffer,
  parquetMetadataAsync,
  parquetReadObjects,
  parquetSchema,
} from 'hyparquet';
import type { Bar, Bars } from '../../core/bars/bars.ts';
import { messageOf } from '../../core/errors.ts';
import { decompressors } from '../files/decompressors.ts';
import { columnsOf } from '../markets/cache/cached-series.ts';
import { FeedError } from '../markets/feed.ts';
import type { Part } from './connection.ts';
import type { DataFile } from './manifests.ts';
import type { Mapping, Value } from './mapping.ts';
import { boundsOf, type Extent, mayHold, type Wanted } from './prune.ts';
import type { Storage } from './storage.ts';

/** Bars of one length, in seconds. That is 0 in a table that does not say. */
export interface Batch {
  readonly period: number;
  readonly bars: Bars;
}

const FOOTER_BYTES = 2 ** 14;

interface Setting {
  readonly mapping: Mapping;
  readonly storage: Storage;
  readonly scale: number;
}

export async function* batchesOf(
  file: DataFile,
  wanted: Wanted,
  setting: Setting,
  signal: AbortSignal,
): AsyncGenerator<Batch> {
  try {
    yield* decode(file, wanted, setting, signal);
  } catch (cause) {
    if (signal.aborted || cause instanceof FeedError) throw cause;
    const name = file.url.split('/').at(-1);
    throw new Error(`The data file ${name} cannot be read: ${messageOf(cause)}.`, { cause });
  }
}

async function* decode(
  { url, size, constants }: DataFile,
  wanted: Wanted,
  { mapping, storage, scale }: Setting,
  signal: AbortSignal,
): AsyncGenerator<Batch> {
  const tailAt = Math.max(0, size - FOOTER_BYTES);
  const tail = await storage.read(url, signal, [tailAt, size]);
  const file: AsyncBuffer = {
    byteLength: size,
    slice: (start, end = size) =>
      start >= tailAt
        ? tail.slice(start - tailAt, end - tailAt)
        : storage.read(url, signal, [start, end]),
  };
  const metadata = await parquetMetadataAsync(file, { initialFetchSize: FOOTER_BYTES });

  // A column keeps its id when it is renamed.
  const elements = parquetSchema(metadata).children.map(({ element }) => element);
  const hasIds = elements.some(({ field_id: id }) => id !== undefined);
  const names = new Map<Part, string>();
  for (const [part, { id, name }] of mapping.columns) {
    const element = elements.find((one) => (hasIds ? one.field_id === id : one.name === name));
    if (element && constants[part] === undefined) names.set(part, element.name);
  }

  let rowEnd = 0;
  for (const group of metadata.row_groups) {
    const rowStart = rowEnd;
    rowEnd += Number(group.num_rows);
    const bounds: Extent['bounds'] = {};
    for (const [part, name] of names) {
      const statistics = group.columns.find((chunk) => chunk.meta_data?.path_in_schema[0] === name)
        ?.meta_data?.statistics;
      if (!(statistics?.min_value instanceof Uint8Array))
        bounds[part] = boundsOf(mapping, part, statistics?.min_value, statistics?.max_value);
    }
    if (!mayHold({ bounds, admits: [] }, wanted)) continue;

    const byPeriod = new Map<number, Bar[]>();
    for (const row of await parquetReadObjects({
      file,
      metadata,
      compressors: decompressors,
      columns: [...names.values()],
      rowStart,
      rowEnd,
    })) {
      const read = (part: Part): Value | undefined =>
        constants[part] ?? mapping.valueOf(part, row[names.get(part) ?? '']);
      const [time, period] = [Number(read('time')), Number(read('period') ?? 0)];
      const isPeriod =
        !mapping.columns.has('period') ||
        (period >= wanted.period[0] && period <= wanted.period[1]);
      if (
        read('symbol') !== wanted.symbol ||
        !isPeriod ||
        !(time >= wanted.time[0] && time <= wanted.time[1])
      )
        continue;
      const [open, high, low, close] = (['open', 'high', 'low', 'close'] as const).map(
        (part) => Number(read(part)) / scale,
      );
      const bars = byPeriod.get(period) ?? [];
      bars.push({ time, open, high, low, close, volume: Number(read('volume')) });
      byPeriod.set(period, bars);
    }
    for (const [period, bars] of byPeriod) yield { period, bars: columnsOf(bars) };
  }
}
