import { ArrowDown, ArrowUp } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';

export interface Order<Key> {
  readonly key: Key;
  /** 1 for the least first. */
  readonly sign: number;
}

/** A missing value goes last, whichever way the column is sorted. */
export function sortedBy<Row>(
  rows: readonly Row[],
  valueOf: (row: Row) => number | string,
  sign: number,
): Row[] {
  return rows.toSorted((first, second) => {
    const [a, b] = [valueOf(first), valueOf(second)];
    if (typeof a === 'string' || typeof b === 'string')
      return sign * String(a).localeCompare(String(b), 'en', { numeric: true });
    return Number(Number.isNaN(a)) - Number(Number.isNaN(b)) || sign * (a - b) || 0;
  });
}

interface Props<Key> {
  readonly column: Key;
  readonly order: Order<Key>;
  readonly onSort: (order: Order<Key>) => void;
  readonly children: ReactNode;
}

export function SortHeader<Key>({
  column,
  order: { key, sign },
  onSort,
  children,
}: Props<Key>): ReactElement {
  const isSorted = column === key;
  return (
    <th aria-sort={isSorted ? (sign > 0 ? 'ascending' : 'descending') : undefined}>
      <button
        type="button"
        className="button"
        onClick={() => onSort({ key: column, sign: isSorted ? -sign : 1 })}
      >
        {isSorted && (sign > 0 ? <ArrowUp /> : <ArrowDown />)} {children}
      </button>
    </th>
  );
}
