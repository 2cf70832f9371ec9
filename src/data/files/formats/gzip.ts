import { checkFileSize } from '../faults.ts';
import { blobOf, bytesOf, type Input, unpacked } from './bytes.ts';

/** Deflate shrinks nothing by more than this. A trailer that claims more is not one. */
const BEST_RATIO = 1032;
/** Small, since each piece is inflated whole. */
const PIECE_BYTES = 2 ** 15;

export async function gunzip(input: Input): Promise<Input> {
  const blob = await blobOf(input);
  const trailer = await bytesOf(blob.slice(-4));
  const declared = trailer.length === 4 ? new DataView(trailer.buffer).getUint32(0, true) : 0;
  if (declared <= BEST_RATIO * blob.size) checkFileSize(declared);

  let offset = 0;
  const packed = new ReadableStream<BufferSource>({
    async pull(controller): Promise<void> {
      if (offset >= blob.size) return controller.close();
      input.progress(offset / blob.size);
      controller.enqueue(
        new Uint8Array(await blob.slice(offset, (offset += PIECE_BYTES)).arrayBuffer()),
      );
    },
  });
  return {
    name: input.name.replace(/\.gz(ip)?$/i, ''),
    folders: input.folders,
    pieces: unpacked(packed.pipeThrough(new DecompressionStream('gzip')), 'gzip file'),
    progress: () => {},
  };
}
