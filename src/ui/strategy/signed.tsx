import type { ReactElement } from 'react';
import { formatChange } from '../../client/format.ts';

export function formatMoney(amount: number): string {
  if (!Number.isFinite(amount)) return '–';
  const digits =
    amount !== 0 && Math.abs(amount) < 0.1
      ? { maximumSignificantDigits: 3 }
      : { minimumFractionDigits: 2, maximumFractionDigits: 2 };
  return amount.toLocaleString('en-US', digits).replace('-', '−');
}

/** A gain or a loss in its colour: as a percent, or as an `amount` if that is given. */
export function Signed({
  share,
  amount,
}: {
  readonly share: number;
  readonly amount?: number;
}): ReactElement {
  return (
    <span className={share > 0 ? 'up' : share < 0 ? 'down' : 'muted'}>
      {amount === undefined ? formatChange(1, 1 + share) : formatMoney(amount)}
    </span>
  );
}
