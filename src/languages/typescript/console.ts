import { Series } from '../../core/engine/series.ts';

const MAX_LINES = 200;
const MAX_CHARACTERS = 500;

/** What a script has for `console`. */
export type ScriptConsole = Readonly<
  Record<'log' | 'info' | 'warn' | 'error', (...values: unknown[]) => void>
>;

/** Keeps the first lines that a script prints. A callback may print on each of a million bars. */
export class Log {
  readonly #lines: string[] = [];
  #dropped = 0;

  readonly #print = (...values: unknown[]): void => {
    if (this.#lines.length >= MAX_LINES) this.#dropped++;
    else this.#lines.push(values.map(textOf).join(' ').slice(0, MAX_CHARACTERS));
  };

  readonly console: ScriptConsole = {
    log: this.#print,
    info: this.#print,
    warn: this.#print,
    error: this.#print,
  };

  get lines(): string[] {
    return this.#dropped === 0
      ? [...this.#lines]
      : [...this.#lines, `… and ${this.#dropped.toLocaleString('en-US')} more lines`];
  }
}

export function textOf(value: unknown): string {
  if (value instanceof Series) return '(a series: log inside map() to see its values)';
  if (value instanceof Error || typeof value === 'function') return value.toString();
  if (Object(value) !== value) return String(value);
  if (ArrayBuffer.isView(value))
    return textOf([...(value as Float64Array).subarray(0, MAX_CHARACTERS)]);
  try {
    return JSON.stringify(value, (_key, part: unknown) =>
      part instanceof Series ? '(a series)' : Number.isNaN(part) ? 'NaN' : part,
    );
  } catch {
    return '(an object that cannot be shown)';
  }
}
