import { type ReactElement, useState } from 'react';
import type { Trade } from '../../analysis/strategy/report.ts';
import { formatTime, formatValue } from '../../client/format.ts';
import { useClock, useResults, useView } from '../chart/context.ts';
import { Signed } from './signed.tsx';

const PAGE = 100;
const HEADINGS = [
  'Entry',
  'Side',
  'By',
  'Price',
  'Exit',
  'By',
  'Price',
  'Quantity',
  'Profit',
  'Gain',
];

/** The latest first. `count` is how many have closed, of which only so many are at hand. */
export function TradeList({
  trades,
  count,
}: {
  readonly trades: readonly Trade[];
  readonly count: number;
}): ReactElement {
  const clock = useClock();
  const handle = useView((view) => view.handle);
  const decimals = useResults(({ loaded }) => loaded?.facts.decimals ?? 2);
  const [listed, setListed] = useState(PAGE);
  return (
    <div className="sheet-table">
      <table aria-label="Trades">
        <thead>
          <tr>
            {HEADINGS.map((name, n) => (
              <th key={n}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {trades
            .slice(-listed)
            .toReversed()
            .map(({ isLong, isOpen, entry, exit, quantity, profit, gain }, n) => (
              <tr
                key={trades.length - n}
                className="opens"
                onClick={() => handle?.centreOn((entry.bar + exit.bar) / 2)}
              >
                <td>
                  <button type="button" className="button" title="Show it on the chart">
                    {formatTime(entry.time, clock)}
                  </button>
                </td>
                <td>{isLong ? 'Long' : 'Short'}</td>
                <td className="muted">{entry.name}</td>
                <td>{formatValue(entry.price, 'price', decimals)}</td>
                <td>{!isOpen && formatTime(exit.time, clock)}</td>
                <td className="muted">{exit.name}</td>
                <td>{formatValue(exit.price, 'price', decimals)}</td>
                <td>{quantity.toLocaleString('en-US', { maximumSignificantDigits: 7 })}</td>
                <td>
                  <Signed share={gain} amount={profit} />
                </td>
                <td>
                  <Signed share={gain} />
                </td>
              </tr>
            ))}
        </tbody>
      </table>
      {listed < trades.length && (
        <button type="button" className="button" onClick={() => setListed(listed + PAGE)}>
          Show earlier trades
        </button>
      )}
      {count > trades.length && (
        <p className="muted">
          The list and its export have the latest {trades.length.toLocaleString('en-US')}. The
          command prints them all.
        </p>
      )}
    </div>
  );
}
