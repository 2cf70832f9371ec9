/** The first index from `start` that is past what is sought, or `end` if none is. */
export function bisect(start: number, end: number, isPast: (index: number) => boolean): number {
  while (start < end) {
    const middle = (start + end) >>> 1;
    if (isPast(middle)) end = middle;
    else start = middle + 1;
  }
  return start;
}
