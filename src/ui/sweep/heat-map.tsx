import type { CSSProperties, ReactElement } from 'react';
import { formatChange } from '../../client/format.ts';
import { describeValues } from './ranges.ts';
import type { Sweep } from './sweep-job.ts';

/** With more columns or rows than this, only some are named. */
const MAX_LABELS = 14;

interface Props {
  readonly sweep: Sweep;
  readonly measure: 'testedGain' | 'heldOutGain';
  readonly title: string;
  readonly caption: string;
  readonly onChoose: (cell: number) => void;
}

/** The first range runs down, and the second across. The table below it serves the keyboard. */
export function HeatMap({
  sweep: { ranges, cells, selected },
  measure,
  title,
  caption,
  onChoose,
}: Props): ReactElement {
  const [[down, rows], [across, columns]] = Object.entries(ranges);
  const most = cells.reduce(
    (largest, cell) => Math.max(largest, Math.abs(cell?.result?.[measure] ?? 0)),
    0,
  );
  const labelOf = (values: readonly unknown[], n: number): string =>
    n % Math.ceil(values.length / MAX_LABELS) === 0 ? String(values[n]) : '';
  const tint = (gain: number): CSSProperties => ({
    background: `color-mix(in srgb, var(--${gain < 0 ? 'orange' : 'blue'}) ${(90 * Math.abs(gain)) / most || 0}%, var(--canvas))`,
  });
  return (
    <figure className="card" aria-label={title}>
      <figcaption>
        <h3>{title}</h3>
        <p className="muted">
          {caption} Rows: {down}. Columns: {across}. Blue gains and orange loses, up to{' '}
          {(100 * most).toFixed(1)}%.
        </p>
      </figcaption>
      <div
        className="sweep-map"
        style={{
          gridTemplate: `repeat(${rows.length}, minmax(0, 1fr)) auto / auto repeat(${columns.length}, minmax(0, 1fr))`,
        }}
      >
        {rows.map((_, row) => [
          <small key="label">{labelOf(rows, row)}</small>,
          ...columns.map((_value, column) => {
            const index = row * columns.length + column;
            const { values, result, problem } = cells[index] ?? {};
            const label =
              values &&
              `${describeValues(values)}: ${result ? formatChange(1, 1 + result[measure]) : problem}`;
            return (
              <button
                key={column}
                type="button"
                tabIndex={-1}
                disabled={!result}
                title={label}
                aria-label={label ?? 'Not tried yet'}
                aria-pressed={index === selected}
                data-failed={problem !== undefined}
                style={result && tint(result[measure])}
                onClick={() => onChoose(index)}
              />
            );
          }),
        ])}
        <span />
        {columns.map((_, column) => (
          <small key={column}>{labelOf(columns, column)}</small>
        ))}
      </div>
    </figure>
  );
}
