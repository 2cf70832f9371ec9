/**
 * How a state or partial result is split into lanes, so that generated loops keep it in local
 * variables and typed arrays. Once the callbacks are inlined, the objects that they take and
 * return are never allocated.
 */
export interface Shape {
  /** The names of the lanes for a record of numbers; absent for a value kept whole. */
  readonly fields?: readonly string[];
  /** False for a value that a Float64Array cannot hold. */
  readonly numeric: boolean;
  /** The example's own value in each lane. */
  readonly initial: readonly unknown[];
}

export function isNumberRecord(value: unknown): value is Record<string, number> {
  if (typeof value !== 'object' || value === null) return false;
  const values = Object.values(value);
  return (
    Object.getPrototypeOf(value) === Object.prototype &&
    values.length > 0 &&
    values.every((field) => typeof field === 'number')
  );
}

export function shapeOf(example: unknown): Shape {
  return isNumberRecord(example)
    ? { fields: Object.keys(example), numeric: true, initial: Object.values(example) }
    : { numeric: typeof example === 'number', initial: [example] };
}

/** One statement for each lane. */
export function eachLane(shape: Shape, statement: (lane: number) => string): string {
  return shape.initial.map((_, lane) => `${statement(lane)};`).join('\n');
}

/** Code for the value whose lanes are `read(0)`, `read(1)`, … */
export function pack({ fields }: Shape, read: (lane: number) => string): string {
  if (!fields) return read(0);
  return `{ ${fields.map((field, lane) => `${JSON.stringify(field)}: ${read(lane)}`).join()} }`;
}

/** Code that evaluates `value` and assigns its lanes to `target(0)`, `target(1)`, … */
export function unpack(shape: Shape, value: string, target: (lane: number) => string): string {
  const { fields } = shape;
  if (!fields) return `${target(0)} = ${value};`;
  const assign = (lane: number): string =>
    `${target(lane)} = +whole[${JSON.stringify(fields[lane])}]`;
  return `{ const whole = ${value}; ${eachLane(shape, assign)} }`;
}
