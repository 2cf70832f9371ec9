import { Pin, PinOff } from 'lucide-react';
import { type ReactElement, type ReactNode, useState } from 'react';
import type { Trial } from '../../analysis/strategy/sweep.ts';
import { formatValue } from '../../client/format.ts';
import { attempt } from '../../state/attempt.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { Signed } from '../strategy/signed.tsx';
import { brief } from '../worksheet/figure.ts';
import { type Order, sortedBy, SortHeader } from '../worksheet/sorting.tsx';
import { describeValues } from './ranges.ts';
import { type Sweep, togglePin } from './sweep-job.ts';

type Column = keyof Omit<Trial, 'stretches'>;

const LISTED = 50;
const signed = (share: number): ReactNode => <Signed share={share} />;
const percent = (share: number): string => formatValue(100 * share, 'percent', 2);
const COLUMNS: readonly (readonly [Column, string, (value: number) => ReactNode])[] = [
  ['testedGain', 'Tested', signed],
  ['heldOutGain', 'Held out', signed],
  ['gain', 'In all', signed],
  ['drawdown', 'Drawdown', percent],
  ['sharpe', 'Sharpe', brief],
  ['trades', 'Trades', brief],
  ['winRate', 'Win rate', percent],
];

/** The selected and the pinned cells, and then the best of the others. */
export function CellTable({
  sweep,
  onChoose,
}: {
  readonly sweep: Sweep;
  readonly onChoose: (cell: number) => void;
}): ReactElement {
  const { cells, selected, pinned } = sweep;
  const [order, setOrder] = useState<Order<Column>>({ key: 'testedGain', sign: -1 });
  const done = [...cells.keys()].filter((cell) => cells[cell]?.result);
  const best = sortedBy(done, (cell) => cells[cell]!.result![order.key], order.sign).slice(
    0,
    LISTED,
  );
  const listed = [...new Set([selected ?? -1, ...pinned.keys(), ...best])].filter(
    (cell) => cells[cell]?.result,
  );
  return (
    <div className="card sheet-table limited">
      <table aria-label="Combinations">
        <thead>
          <tr>
            <th>Put on the chart</th>
            {COLUMNS.map(([key, name]) => (
              <SortHeader key={key} column={key} order={order} onSort={setOrder}>
                {name}
              </SortHeader>
            ))}
            <th>Equity</th>
          </tr>
        </thead>
        <tbody>
          {listed.map((cell) => {
            const name = describeValues(cells[cell]!.values);
            return (
              <tr key={cell} className="sweep-row" aria-current={cell === selected}>
                <td>
                  <button type="button" className="button" onClick={() => onChoose(cell)}>
                    {name}
                  </button>
                </td>
                {COLUMNS.map(([key, , show]) => (
                  <td key={key}>{show(cells[cell]!.result![key])}</td>
                ))}
                <td>
                  <IconButton
                    icon={pinned.has(cell) ? PinOff : Pin}
                    label={`${pinned.has(cell) ? 'Unpin' : 'Pin'} ${name}`}
                    onClick={() =>
                      attempt('Its equity could not be drawn', () => togglePin(sweep, cell))
                    }
                  />
                </td>
              </tr>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
