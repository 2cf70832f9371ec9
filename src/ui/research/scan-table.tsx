import { Download } from 'lucide-react';
import { memo, type ReactElement, useState } from 'react';
import { MINUTE } from '../../core/bars/interval.ts';
import { type DataSource, nameOf } from '../../data/data-source.ts';
import { formatTicker } from '../../data/markets/ticker.ts';
import { csvTable } from '../../data/files/write-csv.ts';
import { download } from '../../state/download.ts';
import { formatTime, formatValue } from '../../client/format.ts';
import { type Order, sortedBy, SortHeader } from '../worksheet/sorting.tsx';
import { usePanels } from '../../state/panels.ts';
import { showData } from '../../state/workspace/store.ts';
import type { Scan } from './scan.ts';

type Row = Scan['rows'][number];

const [WIDTH, HEIGHT] = [110, 20];
/** The columns before the pipelines. */
const [SYMBOL, TIME, CLOSE] = [-3, -2, -1];

const titleOf = (source: DataSource): string =>
  source.kind === 'market' ? formatTicker(source) : nameOf(source);

function cellOf({ source, time, closes, values }: Row, column: number): number | string {
  return column >= 0 ? values[column] : [titleOf(source), time, closes.at(-1)!][column - SYMBOL];
}

function open(source: DataSource): void {
  showData(source);
  usePanels.setState({ view: 'chart' });
}

export const ScanTable = memo(
  ({
    scan: { columns, rows, failures, count, milliseconds },
  }: {
    readonly scan: Scan;
  }): ReactElement => {
    const [chosen, setOrder] = useState<Order<number>>({ key: 0, sign: -1 });
    const order = chosen.key < columns.length ? chosen : { key: SYMBOL, sign: 1 };
    const sorted = sortedBy(rows, (row) => cellOf(row, order.key), order.sign);
    const header = (column: number, name: string): ReactElement => (
      <SortHeader key={column} column={column} order={order} onSort={setOrder}>
        {name}
      </SortHeader>
    );
    const csv = (): string =>
      csvTable([
        ['symbol', 'time', 'close', ...columns],
        ...sorted.map(({ source, time, closes, values }) => [
          titleOf(source),
          new Date(time).toISOString(),
          closes.at(-1)!,
          ...values,
        ]),
      ]);

    return (
      <div className="card stacked">
        <div className="sheet-row">
          <p role="status" className="sheet-fill">
            {rows.length} of {count} symbols pass{' '}
            <span className="muted">in {(milliseconds / 1000).toFixed(2)} s</span>
          </p>
          <button
            type="button"
            className="button outlined"
            onClick={() => download('scan.csv', csv())}
          >
            <Download /> Export CSV
          </button>
        </div>
        {failures.length > 0 && (
          <details open={failures.length < 4}>
            <summary className="problem">{failures.length} could not be scanned</summary>
            {failures.map(({ source, problem }, n) => (
              <p key={n}>
                {titleOf(source)}: <span className="muted">{problem}</span>
              </p>
            ))}
          </details>
        )}
        <div className="sheet-table">
          <table aria-label="Scan">
            <thead>
              <tr>
                {header(SYMBOL, 'Symbol')}
                <th>Latest closes</th>
                {header(TIME, 'Last bar, UTC')}
                {header(CLOSE, 'Close')}
                {columns.map((text, n) => header(n, text))}
              </tr>
            </thead>
            <tbody>
              {sorted.map(({ source, time, closes, values }) => (
                <tr key={JSON.stringify(source)} className="opens" onClick={() => open(source)}>
                  <td>
                    <button type="button" className="button" title="Open its chart">
                      {titleOf(source)}
                    </button>
                  </td>
                  <td>
                    <Sparkline values={closes} />
                  </td>
                  <td className="muted">{formatTime(time, { interval: MINUTE })}</td>
                  <td>{formatValue(closes.at(-1)!, 'price', 2)}</td>
                  {values.map((value, n) => (
                    <td key={n}>{formatValue(value, 'number', 2)}</td>
                  ))}
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
    );
  },
);

function Sparkline({ values }: { readonly values: readonly number[] }): ReactElement {
  const known = values.filter(Number.isFinite);
  const [low, high] = [Math.min(...known), Math.max(...known)];
  const points = known.map(
    (value, n) =>
      `${(WIDTH * n) / (known.length - 1 || 1)},${1 + ((HEIGHT - 2) * (high - value)) / (high - low || 1)}`,
  );
  const isUp = known.at(-1)! >= known[0];
  return (
    <svg
      className={`sparkline ${isUp ? 'up' : 'down'}`}
      width={WIDTH}
      height={HEIGHT}
      role="img"
      aria-label={isUp ? 'Up' : 'Down'}
    >
      <polyline points={points.join(' ')} fill="none" stroke="currentColor" strokeWidth={1.25} />
    </svg>
  );
}
