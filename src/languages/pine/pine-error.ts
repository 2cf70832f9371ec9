/** A place in a script. Lines and columns count from 1. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** Something wrong with a script, found while compiling it or while it runs. */
export class PineError extends Error implements Position {
  override readonly name = 'PineError';
  readonly line: number;
  readonly column: number;
  /** The message without its position. */
  readonly reason: string;

  constructor(reason: string, { line, column }: Position) {
    super(`Line ${line}, column ${column}: ${reason}`);
    this.reason = reason;
    this.line = line;
    this.column = column;
  }
}

export class MissingLibrary extends PineError {
  /** `user/name/version`. */
  readonly path: string;

  constructor(path: string, at: Position) {
    super(`The library ${path} is missing. Add its source, and it will be found by its name.`, at);
    this.path = path;
  }
}

export class EndlessLoop extends PineError {
  constructor(seconds: number, at: Position) {
    super(`This loop takes more than ${seconds} s on one bar.`, at);
  }
}
