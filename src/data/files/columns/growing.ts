const CHUNK = 8192;

/** Numbers that are collected without knowing how many there will be, and copied only once. */
export class Growing {
  length = 0;
  #chunks: Float64Array[] = [];
  #last = new Float64Array(0);

  push(value: number): void {
    const place = this.length++ % CHUNK;
    if (place === 0) this.#chunks.push((this.#last = new Float64Array(CHUNK)));
    this.#last[place] = value;
  }

  /** Hands the numbers over, and keeps none. */
  take(): Float64Array {
    const all = new Float64Array(this.length);
    for (const [n, chunk] of this.#chunks.entries())
      all.set(chunk.subarray(0, this.length - n * CHUNK), n * CHUNK);
    this.#chunks = [];
    return all;
  }
}
