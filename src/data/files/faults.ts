import type { ReadOptions } from './options.ts';

/** One way to read an ambiguous file. */
export interface Answer {
  readonly label: string;
  readonly value: string;
}

/** A file that can be read in more than one way. The option named by `topic` settles it. */
export class Ambiguity extends Error {
  readonly topic: keyof ReadOptions & ('dateOrder' | 'decimal' | 'columns' | 'rows');
  readonly answers: readonly Answer[];

  constructor(topic: Ambiguity['topic'], message: string, answers: readonly Answer[] = []) {
    super(message);
    this.topic = topic;
    this.answers = answers;
  }
}

/** Something that is no table of prices at all, such as the read-me in an archive. */
export class NotPrices extends Error {}

const MAX_FILE_BYTES = 2 ** 30;
const MAX_WHOLE_BYTES = 200 * 2 ** 20;

export function checkFileSize(bytes: number): void {
  if (bytes > MAX_FILE_BYTES)
    throw new RangeError('A file may be at most 1 GB, also once it is unpacked.');
}

/** For the formats that cannot be read as a stream. */
export function checkWholeSize(bytes: number): void {
  if (bytes > MAX_WHOLE_BYTES) {
    throw new RangeError(
      'A workbook or JSON file may be at most 200 MB, also once it is unpacked. Save it as CSV.',
    );
  }
}
