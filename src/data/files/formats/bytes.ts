import { checkFileSize } from '../faults.ts';

/** Bytes as they arrive, in pieces of any size. */
export type Pieces = AsyncIterable<Uint8Array>;

/** Told the share of some work that is done, from 0 to 1. */
export type Progress = (share: number) => unknown;

/** A file, or what has been unpacked from one. */
export interface Input {
  readonly name: string;
  /** The archives and folders that it lies in, the outermost first. */
  readonly folders?: readonly string[];
  /** Can be read once. */
  readonly pieces: Pieces;
  /** The same bytes, if any part of them can be had at once. */
  readonly blob?: Blob;
  readonly progress: Progress;
}

const PIECE_BYTES = 2 ** 18;
const READ_BYTES = 2 ** 22;
/** What a format, an encoding and a separator are told from. */
const HEAD_BYTES = 2 ** 16;

export async function bytesOf(blob: Blob): Promise<Uint8Array> {
  return new Uint8Array(await blob.arrayBuffer());
}

export function inputOf(name: string, blob: Blob, progress: Progress): Input {
  checkFileSize(blob.size);
  async function* read(): Pieces {
    for (let offset = 0; offset < blob.size; offset += READ_BYTES) {
      const bytes = await bytesOf(blob.slice(offset, offset + READ_BYTES));
      // The rows of a small piece die young, which is cheap for the garbage collector.
      for (let at = 0; at < bytes.length; at += PIECE_BYTES) {
        progress((offset + at) / blob.size);
        yield bytes.subarray(at, at + PIECE_BYTES);
      }
    }
  }
  return { name, blob, progress, pieces: read() };
}

/** The first bytes, and all of them again. */
export async function peek(pieces: Pieces): Promise<[head: Uint8Array, all: Pieces]> {
  const iterator = pieces[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  for (let size = 0; size < HEAD_BYTES; size += taken.at(-1)!.length) {
    const { done, value } = await iterator.next();
    if (done) break;
    taken.push(value);
  }
  async function* again(): Pieces {
    try {
      yield* taken;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  }
  const head = await bytesOf(new Blob(taken as Uint8Array<ArrayBuffer>[]).slice(0, HEAD_BYTES));
  return [head, again()];
}

/** All of an input, for a format that cannot be read from start to end. `check` sees its size grow. */
export async function blobOf(
  { blob, pieces }: Input,
  check: (bytes: number) => void = checkFileSize,
): Promise<Blob> {
  if (blob) check(blob.size);
  if (blob) return blob;
  const parts: Uint8Array<ArrayBuffer>[] = [];
  let size = 0;
  for await (const piece of pieces) {
    check((size += piece.length));
    parts.push(piece as Uint8Array<ArrayBuffer>);
  }
  return new Blob(parts);
}

/** The pieces of what is being unpacked. A header may lie about the size, so they are counted. */
export async function* unpacked(stream: ReadableStream<Uint8Array>, kind: string): Pieces {
  const reader = stream.getReader();
  let size = 0;
  try {
    for (;;) {
      const { done, value } = await reader.read().catch((cause: unknown) => {
        throw damaged(kind, cause);
      });
      if (done) return;
      checkFileSize((size += value.length));
      yield value;
    }
  } finally {
    reader.cancel().catch(() => {});
  }
}

export function damaged(kind: string, cause: unknown): Error {
  return new Error(`This ${kind} is damaged or cut short. Download or save it again.`, { cause });
}
