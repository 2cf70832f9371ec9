/* Makes the built-ins of a kind of drawing from a list of its properties: `new`, a setter for each, `copy`, `delete` and `all`. */
import type { ShapeKind, ShapeOf } from '../../../core/engine/shapes/shapes.ts';
import { addShape, removeShape } from '../../../core/engine/shapes/store.ts';
import { existing } from '../runtime/objects.ts';
import type { Run } from '../runtime/run.ts';
import { type BuiltIn, contextual, pure } from './built-in.ts';

/** Drawing is what a script is run for, so these are never left out. */
export const DRAWS = { hasEffect: true };
export const REDRAWS = { hasEffect: true, mutates: true };

export interface Property<Shape> {
  /** As in a signature: `color color = color.blue`. */
  readonly parameter: string;
  readonly set: (shape: Shape, value: never) => void;
  /** What follows `set_` in its setter's name, and that setter's name for it. */
  readonly setter?: readonly [name: string, parameter?: string];
}

export function property<Shape>(
  parameter: string,
  set: Property<Shape>['set'],
  ...setter: string[]
): Property<Shape> {
  return { parameter, set, setter: setter.length > 0 ? [setter[0], setter[1]] : undefined };
}

export type Deletable<Shape> = Shape & { isDeleted?: boolean };

export const isThere = (shape: Deletable<object>): boolean =>
  typeof shape === 'object' && !shape.isDeleted;

export function setAll<Shape>(
  shape: Shape,
  properties: readonly Property<Shape>[],
  values: readonly unknown[],
): Shape {
  for (let n = 0; n < properties.length; n++) properties[n].set(shape, values[n] as never);
  return shape;
}

export const listed = <Shape>(properties: readonly Property<Shape>[]): string =>
  properties.map(({ parameter }) => parameter).join(', ');

/** The fields of a `chart.point`. */
export interface ChartPoint {
  readonly f0: number;
  readonly f1: number;
  readonly f2: number;
}

export function placeOf(point: ChartPoint, by: unknown): [number, number] {
  const { f0: time, f1: index, f2: price } = existing(point, 'The point');
  return [by === 'time' ? time : index, price];
}

export class DrawingKit<Kind extends ShapeKind> {
  readonly #type: string;
  readonly #kind: Kind;
  /** The parameter that takes the drawing itself. */
  readonly #self: string;

  constructor(type: string, kind: Kind) {
    this.#type = type;
    this.#kind = kind;
    this.#self = kind === 'tables' ? 'table table_id' : `${type} id`;
  }

  add(run: Run, shape: ShapeOf[Kind]): ShapeOf[Kind] {
    return addShape(run.state.shapes, this.#kind, shape);
  }

  /** `place` is given the leading arguments, once the properties are set. */
  maker(
    leading: string,
    properties: readonly Property<ShapeOf[Kind]>[],
    blank: () => ShapeOf[Kind],
    place: (shape: ShapeOf[Kind], ...args: never[]) => void,
  ): BuiltIn {
    const count = leading.split(', ').length;
    const make = (run: Run, ...args: never[]): unknown => {
      const shape = setAll(blank(), properties, args.slice(count));
      place(shape, ...args);
      return this.add(run, shape);
    };
    return contextual(
      `${this.#type}.new(${leading}, ${listed(properties)}) ${this.#type}`,
      `Draws a ${this.#type}.`,
      make,
      DRAWS,
    );
  }

  /** On a drawing that is na it does nothing. */
  setter(
    name: string,
    parameters: string,
    set: (shape: ShapeOf[Kind], a: never, b: never, c: never) => void,
  ): BuiltIn {
    const apply = (shape: ShapeOf[Kind], a: never, b: never, c: never): void => {
      if (typeof shape === 'object') set(shape, a, b, c);
    };
    return pure(
      `${this.#type}.set_${name}(${this.#self}, ${parameters})`,
      `Changes its ${name.replaceAll('_', ' ')}.`,
      apply,
      REDRAWS,
    );
  }

  setters(properties: readonly Property<ShapeOf[Kind]>[]): BuiltIn[] {
    return properties.flatMap(({ parameter, set, setter }) => {
      const [type, name] = parameter.replace('?', '').split(' ');
      return setter ? [this.setter(setter[0], `${type} ${setter[1] ?? name}`, set)] : [];
    });
  }

  /** Of a drawing that is na or deleted it gives na. */
  getter(name: string, result: string, get: (shape: ShapeOf[Kind]) => unknown): BuiltIn {
    return pure(
      `${this.#type}.get_${name}(${this.#type} id) ${result}`,
      `Its ${name}.`,
      (shape: ShapeOf[Kind]) => (isThere(shape) ? get(shape) : NaN),
    );
  }

  copier(): BuiltIn {
    const copy = (run: Run, shape: ShapeOf[Kind]): unknown =>
      isThere(shape) ? this.add(run, { ...shape }) : NaN;
    return contextual(
      `${this.#type}.copy(${this.#type} id) ${this.#type}`,
      'Draws a copy of it.',
      copy,
      DRAWS,
    );
  }

  listing(): BuiltIn[] {
    const [type, kind] = [this.#type, this.#kind];
    const remove = ({ state }: Run, shape: Deletable<ShapeOf[Kind]>): void => {
      if (!isThere(shape)) return;
      shape.isDeleted = true;
      removeShape(state.shapes, kind, shape);
    };
    return [
      contextual(`${type}.delete(${this.#self})`, 'Takes it off the chart.', remove, REDRAWS),
      contextual(
        `${type}.all array<${type}>`,
        'All that are on the chart, the oldest first.',
        ({ state }) => state.shapes[kind].slice(),
      ),
    ];
  }
}
