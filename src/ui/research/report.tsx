/* What a research script gave back. All of it is shown as text or drawn; none of it is markup. */
import { Download } from 'lucide-react';
import { memo, type ReactElement, type ReactNode } from 'react';
import { csvTable } from '../../data/files/write-csv.ts';
import type { ReportItem } from '../../analysis/research/report.ts';
import { download } from '../../state/download.ts';
import { formatValue } from '../../client/format.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { type Figure, lookOf } from '../worksheet/figure.ts';
import { Plot } from '../worksheet/figures.tsx';
import type { StoredScript } from '../../state/scripts/database.ts';

type Item<Kind> = ReportItem & { kind: Kind };

const MARKS = { lines: undefined, histogram: 'bars', scatter: 'cloud' } as const;

interface Props {
  readonly name: string;
  readonly report: NonNullable<StoredScript['report']>;
}

export const Report = memo(({ name, report: { items, problem, ranAt } }: Props): ReactElement => (
  <section className="figures report" aria-label={`Report of ${name}`}>
    <p className="muted">Ran on {new Date(ranAt).toLocaleString('en-GB')}.</p>
    {problem && (
      <p className="problem" role="alert">
        {problem.line && `Line ${problem.line}: `}
        {problem.message}
      </p>
    )}
    {items.map((item, n) => (
      <Part key={n} item={item} />
    ))}
  </section>
));

function Part({ item }: { readonly item: ReportItem }): ReactElement {
  if ('text' in item) return <p className={item.kind === 'load' ? 'muted' : ''}>{item.text}</p>;
  if (item.kind === 'heat-map') return <HeatMap item={item} />;
  if (item.kind !== 'table') return <Plot figure={figureOf(item)} />;
  const spelled = (cell: string | number): string | number =>
    typeof cell === 'string' || Number.isInteger(cell) ? cell : formatValue(cell, 'number', 2);
  return (
    <Grid title={item.title} columns={item.columns} data={item.rows}>
      {item.rows.map((row, n) => (
        <tr key={n}>
          {row.map((cell, column) => (
            <td key={column}>{spelled(cell)}</td>
          ))}
        </tr>
      ))}
    </Grid>
  );
}

function figureOf({ kind, title, xLabel, x, series }: Item<keyof typeof MARKS>): Figure {
  // A plot has one value at each x, so points that share one are moved apart by too little to see.
  const places =
    kind === 'scatter' ? x.map((value, n) => value + (Math.abs(value) || 1e-30) * 1e-13 * n) : x;
  return {
    title,
    caption: '',
    x: { label: xLabel, scale: kind === 'lines' ? 'time' : undefined },
    y: { label: series.length === 1 ? series[0].label : '' },
    marks: MARKS[kind],
    traces: series.map(({ label, y }, n) => ({ label, curve: { x: places, y }, ...lookOf(n) })),
  };
}

function HeatMap({
  item: { title, rows, columns, values },
}: {
  readonly item: Item<'heat-map'>;
}): ReactElement {
  const largest = Math.max(0, ...values.flat().filter(Number.isFinite).map(Math.abs));
  const decimals = Math.max(0, Math.min(12, 2 - Math.ceil(Math.log10(largest || 1))));
  const tint = (value: number): string =>
    `color-mix(in srgb, var(--${value < 0 ? 'orange' : 'blue'}) ${(50 * Math.abs(value)) / largest || 0}%, transparent)`;
  return (
    <Grid title={title} columns={['', ...columns]} data={values.map((row, n) => [rows[n], ...row])}>
      {values.map((row, n) => (
        <tr key={n} className="heat">
          <th scope="row">{rows[n]}</th>
          {row.map((value, column) => (
            <td key={column} style={{ background: tint(value) }}>
              {Number.isNaN(value) ? '–' : value.toFixed(decimals).replace('-', '−')}
            </td>
          ))}
        </tr>
      ))}
    </Grid>
  );
}

interface GridProps {
  readonly title: string;
  readonly columns: readonly string[];
  readonly data: readonly (readonly (string | number)[])[];
  readonly children: ReactNode;
}

function Grid({ title, columns, data, children }: GridProps): ReactElement {
  return (
    <div className="card" data-wide={columns.length > 7}>
      <div className="sheet-row">
        <h3 className="sheet-fill">{title}</h3>
        <IconButton
          icon={Download}
          label={`Export ${title} as CSV`}
          onClick={() => download('table.csv', csvTable([columns, ...data]))}
        />
      </div>
      <div className="sheet-table limited" role="region" aria-label={title} tabIndex={0}>
        <table>
          <thead>
            <tr>
              {columns.map((column, n) => (
                <th key={n}>{column || <span className="unseen">Row</span>}</th>
              ))}
            </tr>
          </thead>
          <tbody>{children}</tbody>
        </table>
      </div>
    </div>
  );
}
