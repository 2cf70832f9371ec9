import { ArrowDown, ArrowUp } from 'lucide-react';
import { type ReactElement, useState } from 'react';
import type { Measures } from '../measure/results.ts';
import { addIndicator } from '../workspace/edits.ts';
import { usePanels } from '../workspace/panels.ts';
import { edit } from '../workspace/store.ts';
import { type Entrant, MEASURES } from './average-report.ts';
import { Key } from './controls.tsx';

const KEYS = Object.keys(MEASURES) as (keyof Measures)[];

function sendToChart({ descriptor, parameters }: Entrant): void {
  edit((workspace) => {
    const id = addIndicator(workspace, descriptor);
    workspace.indicators[id].parameters = { ...parameters };
  });
  usePanels.setState({ view: 'chart' });
}

const cell = (value: number): string =>
  Number.isNaN(value)
    ? '–'
    : value
        .toFixed(1)
        .replace(/^-(?=0\.0$)/, '')
        .replace('-', '−');

export function MeasuresTable({
  entrants,
}: {
  readonly entrants: readonly Entrant[];
}): ReactElement {
  const [order, setOrder] = useState<{ key: keyof Measures; sign: number }>({
    key: 'lag',
    sign: 1,
  });
  // A measure that is missing goes last, whichever way the column is sorted.
  const rank = ({ result }: Entrant): number =>
    Number.isNaN(result.measures[order.key])
      ? Number.MAX_VALUE
      : order.sign * result.measures[order.key];
  return (
    <div className="card measures">
      <div>
        <table aria-label="Measures">
          <thead>
            <tr>
              <th>Indicator</th>
              {KEYS.map((key) => (
                <th
                  key={key}
                  aria-sort={
                    key === order.key ? (order.sign > 0 ? 'ascending' : 'descending') : undefined
                  }
                >
                  <button
                    type="button"
                    className="button"
                    onClick={() => setOrder({ key, sign: key === order.key ? -order.sign : 1 })}
                  >
                    {key === order.key && (order.sign > 0 ? <ArrowUp /> : <ArrowDown />)}{' '}
                    {MEASURES[key][0]}
                  </button>
                </th>
              ))}
              <th aria-label="Actions" />
            </tr>
          </thead>
          <tbody>
            {entrants
              .toSorted((a, b) => rank(a) - rank(b))
              .map((entrant) => (
                <tr key={entrant.label}>
                  <td>
                    <Key look={entrant} /> {entrant.label}
                  </td>
                  {KEYS.map((key) => (
                    <td key={key}>{cell(entrant.result.measures[key])}</td>
                  ))}
                  <td>
                    <button
                      type="button"
                      className="button"
                      aria-label={`Add ${entrant.label} to the chart`}
                      onClick={() => sendToChart(entrant)}
                    >
                      Add to the chart
                    </button>
                  </td>
                </tr>
              ))}
          </tbody>
        </table>
      </div>
      <dl>
        {Object.values(MEASURES).map(([name, definition]) => (
          <div key={name}>
            <dt>{name}</dt> <dd className="muted">{definition}</dd>
          </div>
        ))}
      </dl>
    </div>
  );
}
