import type { ReactElement } from 'react';
import { type Role, ROLES } from '../../data/files/options.ts';
import type { TablePreview } from '../../data/files/read-table.ts';
import { Options } from '../kit/select-field.tsx';

const LABELS: Readonly<Record<Role, string>> = {
  time: 'Date or time',
  clock: 'Time of day',
  symbol: 'Symbol',
  open: 'Open',
  high: 'High',
  low: 'Low',
  close: 'Close or price',
  volume: 'Volume',
  adjusted: 'Adjusted close',
  scale: 'Price scale',
  extra: 'Extra column',
  ignore: 'Leave out',
};

interface Props {
  readonly glimpse: TablePreview;
  /** With these, each column's role can be changed. */
  readonly roles?: readonly Role[];
  readonly onChange?: (roles: Role[]) => void;
}

/** The first rows of a file, as they are written. */
export function GlimpseTable({
  glimpse: { headings, rows },
  roles,
  onChange,
}: Props): ReactElement {
  const nameOf = (column: number): string => headings[column] || `Column ${column + 1}`;

  /** A role that only one column can have is taken from the column that had it. */
  function assign(column: number, role: Role): void {
    const isTaken = (other: Role): boolean =>
      other === role && role !== 'extra' && role !== 'ignore';
    const isWide = roles!.filter((other) => other === 'close').length > 1;
    const freed: Role = ['time', 'clock', 'symbol'].includes(role) ? 'ignore' : 'extra';
    onChange!(
      roles!.map((other, n) => (n === column ? role : isTaken(other) && !isWide ? freed : other)),
    );
  }

  return (
    <div className="scrolling-table" role="region" aria-label="The file's first rows" tabIndex={0}>
      <table className="data-table">
        <thead>
          <tr>
            {headings.map((_, column) => (
              <th key={column} scope="col">
                <div>{nameOf(column)}</div>
                {roles && (
                  <select
                    className="input"
                    aria-label={`Role of ${nameOf(column)}`}
                    value={roles[column]}
                    onChange={({ target }) => assign(column, target.value as Role)}
                  >
                    <Options choices={ROLES.map((role) => [role, LABELS[role]])} />
                  </select>
                )}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((cells, row) => (
            <tr key={row}>
              {cells.map((cell, column) => (
                <td key={column} className={roles?.[column] === 'ignore' ? 'muted' : undefined}>
                  {cell}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
