import type { Bars } from '../bars/bars.ts';
import { BarCollector } from './csv/bar-collector.ts';
import { type ByteStream, readRows } from './csv/rows.ts';
import { orderBars } from './order-bars.ts';

/** The bars of a file, and sentences on whatever had to be done to get them. */
export interface Reading {
  readonly bars: Bars;
  readonly notes: string[];
}

const MAX_FILE_BYTES = 2 ** 30;
const PIECE_BYTES = 2 ** 20;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES) throw new RangeError('A file may be at most 1 GB.');
}

/** Reads an OHLCV CSV file. It never guesses: what it cannot be sure of is refused, by row. */
export async function readBars(bytes: Uint8Array): Promise<Reading> {
  if (!ArrayBuffer.isView(bytes))
    throw new TypeError("readBars needs a file's bytes as a Uint8Array.");
  checkFileSize(bytes.length);
  const pieces = Array.from({ length: Math.ceil(bytes.length / PIECE_BYTES) }, (_, piece) =>
    bytes.subarray(piece * PIECE_BYTES, (piece + 1) * PIECE_BYTES),
  );
  return readBarStream(pieces);
}

/** Reads a file piece by piece, never holding all of its text. */
export async function readBarStream(stream: ByteStream): Promise<Reading> {
  let collector: BarCollector | undefined;
  let row = 0;
  for await (const batch of readRows(stream)) {
    for (const cells of batch) {
      row++;
      if (cells.every((cell) => cell.trim() === '')) continue;
      if (collector) collector.add(cells, row);
      else collector = new BarCollector(cells);
    }
  }
  if (!collector) throw new Error('The file is empty.');
  const collected = collector.finish();
  const { bars, notes } = orderBars(collected.bars);
  return { bars, notes: [...collected.notes, ...notes] };
}
