import { identityOf } from './formula.ts';
import { program, type Sketch } from './program.ts';
import { checkCallback, Series } from './series.ts';
import { createPen, type Pen } from './shapes/pen.ts';
import { createShapes } from './shapes/store.ts';

/** The values of a series from the first bar up to the latest, and no further. */
export interface History {
  readonly length: number;
  /** The value on a bar, counted from 0, or back from −1 for the latest. NaN if there is none. */
  at(bar: number): number;
}

/** A reader that gives no way to change the engine's column. */
function historyOf(column: Float64Array): History {
  return {
    length: column.length,
    at: (bar) => (Number.isNaN(bar) ? NaN : (column.at(bar) ?? NaN)),
  };
}

/**
 * Draws shapes and tables that summarise history rather than flow with it. Return it from `compute`
 * as `sketch`. `draw` runs again after every change to the bars, so on a long history it should
 * read only the bars that it needs.
 *
 * @example sketch({ close }, ({ close }, pen) => pen.table([['Last'], [close.at(-1)]]))
 */
export function sketch<Name extends string>(
  inputs: Readonly<Record<Name, Series>>,
  draw: (history: Readonly<Record<Name, History>>, pen: Pen) => void,
): Sketch {
  checkCallback(draw, 'sketch');
  if (!inputs || !Object.values(inputs).every((series) => series instanceof Series))
    throw new TypeError('sketch needs its series by name, as in { close }.');
  const names = Object.keys(inputs);
  return program({
    signature: `sketch ${identityOf(draw)} ${JSON.stringify(names)}`,
    inputs: Object.values(inputs),
    outputs: 0,
    start: ({ bars, columns }) => ({
      run(): void {},
      save(): void {},
      restore(): void {},
      shapes() {
        const shapes = createShapes();
        const histories = names.map((name, n) => [
          name,
          historyOf(columns[n].subarray(0, bars.length)),
        ]);
        draw(
          Object.fromEntries(histories) as Record<Name, History>,
          createPen({ shapes, bar: bars.length - 1 }, bars, { skipsUnplaced: true }),
        );
        return shapes;
      },
    }),
  }).sketch;
}
