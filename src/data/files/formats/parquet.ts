import {
  type AsyncBuffer,
  parquetMetadataAsync,
  parquetRead,
  parquetSchema,
  type SchemaElement,
} from 'hyparquet';
import { decompressors } from '../decompressors.ts';
import { checkFileSize } from '../faults.ts';
import { type Cell, cellOf, type Row, type Table } from '../table.ts';
import { damaged, type Progress } from './bytes.ts';

const BATCH_ROWS = 10_000;
const PER_MILLISECOND = { MILLIS: 1, MICROS: 1e3, NANOS: 1e6 };

/** Reads a Parquet file, one row group at a time. */
export async function parquetTable(blob: Blob, progress: Progress): Promise<Table> {
  const file: AsyncBuffer = {
    byteLength: blob.size,
    slice: (start, end) => blob.slice(start, end).arrayBuffer(),
  };
  const refuse = (cause: unknown): never => {
    throw damaged('Parquet file', cause);
  };
  const { metadata, fields, size } = await parquetMetadataAsync(file)
    .then((found) => ({
      metadata: found,
      fields: parquetSchema(found).children.filter(({ children }) => children.length === 0),
      size: found.row_groups.reduce((sum, group) => sum + Number(group.total_byte_size), 0),
    }))
    .catch(refuse);
  checkFileSize(size);
  const names = fields.map(({ element }) => element.name);
  const converters = fields.map(({ element }) => converterOf(element));

  async function* batches(): AsyncGenerator<Row[]> {
    yield [names];
    let rowStart = 0;
    for (const group of metadata.row_groups) {
      const rowEnd = rowStart + Number(group.num_rows);
      const chunks: { column: number; start: number; values: ArrayLike<unknown> }[] = [];
      await parquetRead({
        file,
        metadata,
        compressors: decompressors,
        columns: names,
        rowStart,
        rowEnd,
        onChunk: (chunk) =>
          void chunks.push({
            column: names.indexOf(chunk.columnName),
            start: chunk.rowStart,
            values: chunk.columnData,
          }),
      }).catch(refuse);
      const cells = chunks.reduce((sum, { values }) => sum + values.length, 0);
      if (cells !== names.length * (rowEnd - rowStart)) refuse(undefined);

      for (let from = rowStart; from < rowEnd; from += BATCH_ROWS) {
        const to = Math.min(rowEnd, from + BATCH_ROWS);
        const rows = Array.from({ length: to - from }, () => names.map((): Cell => ''));
        for (const { column, start, values } of chunks) {
          for (let row = Math.max(from, start); row < Math.min(to, start + values.length); row++)
            rows[row - from][column] = converters[column](values[row - start]);
        }
        progress(from / Number(metadata.num_rows));
        yield rows;
      }
      rowStart = rowEnd;
    }
  }
  return {
    firstRow: 0,
    batches: batches(),
    countRows: () => Promise.resolve(Number(metadata.num_rows)),
  };
}

function converterOf({ logical_type: type }: SchemaElement): (value: unknown) => Cell {
  if (type?.type === 'TIME') return (value) => timeOfDay(cellOf(value), PER_MILLISECOND[type.unit]);
  return type?.type === 'TIMESTAMP' && !type.isAdjustedToUTC ? wallTime : cellOf;
}

function timeOfDay(count: Cell, perMillisecond: number): Cell {
  if (typeof count !== 'number') return count;
  return new Date(count / perMillisecond).toJSON()?.slice(11, -1) ?? '';
}

function wallTime(value: unknown): Cell {
  return value instanceof Date ? (value.toJSON()?.slice(0, -1) ?? '') : '';
}
