/** The most bars that a window or a lag may span. */
export const MAX_LENGTH = 100_000;

/** A value as an error message quotes it. */
export function show(value: unknown): string {
  if (typeof value === 'string') return JSON.stringify(value);
  if (typeof value === 'function') return 'a function';
  if (Array.isArray(value)) return 'a list';
  return typeof value === 'object' && value !== null ? 'an object' : String(value);
}

export function checkLength(length: number, subject: string = 'A length'): void {
  if (!Number.isInteger(length) || length < 1 || length > MAX_LENGTH) {
    const limit = MAX_LENGTH.toLocaleString('en-US');
    throw new RangeError(
      `${subject} must be a whole number from 1 to ${limit}, not ${show(length)}.`,
    );
  }
}

const MAX_SCRIPT_BYTES = 2 ** 20;

export function checkScriptSize(bytes: number): void {
  if (bytes > MAX_SCRIPT_BYTES) throw new RangeError('A script may be at most 1 MB.');
}
