import { grown } from '../../bars/bar-store.ts';
import { CHUNK, copy } from '../kernels/kernel.ts';

/**
 * One output of a node. Its buffer holds the chunk that is passing through. Only a column that an
 * indicator shows also keeps a history of every bar.
 */
export class Column {
  readonly buffer = new Float64Array(CHUNK);
  /** Whether any node or indicator has ever been wired to it. */
  isRead = false;
  history: Float64Array | undefined;
  /** How many bars at the start of the history are up to date. */
  recorded = 0;
  /** During an update, the first bar that some other node wants in the buffer. */
  wantedFrom = Infinity;

  /** The first bar that its node must compute. A history serves the bars that it holds. */
  get missingFrom(): number {
    return this.history ? this.recorded : this.wantedFrom;
  }

  /** Makes room in the history for `length` bars. */
  reserve(length: number, capacity: number): void {
    if (this.history && this.history.length < length) {
      this.history = grown(this.history, this.recorded, capacity);
    }
  }

  /** After its node has had its turn at a chunk: records new bars, and supplies recorded ones. */
  settle(chunkStart: number, chunkEnd: number): void {
    const { history, recorded, buffer } = this;
    if (!history) return;
    const from = Math.max(chunkStart, this.wantedFrom);
    const to = Math.min(chunkEnd, recorded);
    if (from < to) copy(history, from, buffer, from - chunkStart, to - from);
    if (recorded >= chunkEnd) return;
    copy(buffer, recorded - chunkStart, history, recorded, chunkEnd - recorded);
    this.recorded = chunkEnd;
  }
}
