import { decompress } from 'fzstd';
import { compressors } from 'hyparquet-compressors';

/** Told the size, the decoder needs no window, which can take megabytes for the smallest page. */
function unpackZstd(page: Uint8Array, size: number): Uint8Array {
  try {
    return decompress(page, new Uint8Array(size));
  } catch {
    // That way reads one frame only, and a page may have several.
    return decompress(page);
  }
}

/** What unpacks the pages of a Parquet file. */
export const decompressors: typeof compressors = { ...compressors, ZSTD: unpackZstd };
