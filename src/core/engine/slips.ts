/* Turns the slips of authors who come from Pine into advice. */

/** Makes `instance[1]` throw for every instance of a class, where it would be undefined. */
export function refuseIndexing(prototype: object, advice: (index: string) => string): void {
  const last = new Proxy(
    {},
    {
      get(target, key, receiver): unknown {
        if (typeof key === 'string' && /^-?\d+$/.test(key)) throw new TypeError(advice(key));
        return Reflect.get(target, key, receiver);
      },
    },
  );
  Object.setPrototypeOf(prototype, last);
}

/** A fault that lies on a script's line, though it is found after that line has run. */
export class PlacedError extends TypeError {
  readonly line: number | undefined;

  constructor(message: string, line: number | undefined) {
    super(message);
    this.line = line;
  }
}
