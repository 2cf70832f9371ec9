import { mapValues } from './definition/parameters.ts';
import { parse, pictureSchema } from './definition/schemas.ts';
import {
  type History,
  MAX_SHAPES,
  type Pen,
  type Picture,
  type Point,
  type Sketch,
} from './definition/sketch.ts';
import type { Series } from './series.ts';

/** A reader that gives no way to change the engine's column. */
function historyOf(column: Float64Array): History {
  return {
    length: column.length,
    at: (bar) => (Number.isNaN(bar) ? NaN : (column.at(bar) ?? NaN)),
  };
}

/** Runs a sketch on the values of its inputs. */
export function pictureOf(
  { inputs, draw }: Sketch,
  columnOf: (series: Series) => Float64Array,
): Picture {
  const shapes = { labels: [] as object[], lines: [] as object[], boxes: [] as object[] };
  let table: unknown = [];

  function keep(kind: keyof typeof shapes, points: readonly Point[], shape: object): void {
    if (points.some((point) => point.some(Number.isNaN))) return;
    if (shapes[kind].push(shape) === 2 * MAX_SHAPES) shapes[kind].splice(0, MAX_SHAPES);
  }

  const pen: Pen = {
    label: (at, text, style) => keep('labels', [at], { ...style, at, text }),
    line: (from, to, style) => keep('lines', [from, to], { ...style, from, to }),
    box: (from, to, style) => keep('boxes', [from, to], { ...style, from, to }),
    table(rows) {
      table = rows.map((row) =>
        row.map((cell) => (typeof cell === 'object' ? cell : { text: cell })),
      );
    },
  };
  draw(mapValues(inputs, (series) => historyOf(columnOf(series))) as never, pen);
  return parse(
    pictureSchema,
    { ...mapValues(shapes, (all) => all.slice(-MAX_SHAPES)), table },
    'sketch',
  );
}
