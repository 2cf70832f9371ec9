import { type ReactElement, useState } from 'react';
import type { Measures } from '../../analysis/measure/results.ts';
import { addIndicator } from '../../state/workspace/edits.ts';
import { usePanels } from '../../state/panels.ts';
import { editChart } from '../../state/workspace/store.ts';
import { type Entrant, MEASURES } from './average-report.ts';
import { type Order, sortedBy, SortHeader } from '../worksheet/sorting.tsx';
import { Key } from '../worksheet/controls.tsx';

const KEYS = Object.keys(MEASURES) as (keyof Measures)[];

function sendToChart({ descriptor, parameters }: Entrant): void {
  editChart((draft) => {
    const id = addIndicator(draft, descriptor);
    draft.indicators[id].parameters = { ...parameters };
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
  const [order, setOrder] = useState<Order<keyof Measures>>({
    key: 'lag',
    sign: 1,
  });
  return (
    <div className="card measures">
      <div className="sheet-table">
        <table aria-label="Measures">
          <thead>
            <tr>
              <th>Indicator</th>
              {KEYS.map((key) => (
                <SortHeader key={key} column={key} order={order} onSort={setOrder}>
                  {MEASURES[key][0]}
                </SortHeader>
              ))}
              <th aria-label="Actions" />
            </tr>
          </thead>
          <tbody>
            {sortedBy(entrants, ({ result }) => result.measures[order.key], order.sign).map(
              (entrant) => (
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
              ),
            )}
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
