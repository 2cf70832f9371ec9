import { type ReactElement, type ReactNode, useMemo } from 'react';
import type { Measures } from '../../analysis/strategy/measures.ts';
import type { StrategyReport } from '../../analysis/strategy/report.ts';
import { formatValue } from '../../client/format.ts';
import { useTheme } from '../../state/preferences.ts';
import type { Figure, Look, Trace } from '../worksheet/figure.ts';
import { Plot } from '../worksheet/figures.tsx';
import { formatMoney, Signed } from './signed.tsx';

const percent = (share: number): string => formatValue(100 * share, 'percent', 2);
const ratio = (value: number): string =>
  Number.isFinite(value) ? value.toFixed(2).replace('-', '−') : '–';

const ROWS: readonly (readonly [name: string, show: (measures: Measures) => ReactNode])[] = [
  ['Closed profit', ({ profit }): ReactNode => <Signed share={profit} amount={profit} />],
  ['Return', ({ gain }): ReactNode => <Signed share={gain} />],
  ['Buy and hold', ({ holdGain }): ReactNode => <Signed share={holdGain} />],
  ['CAGR', ({ cagr }): ReactNode => <Signed share={cagr} />],
  ['Deepest drawdown', ({ drawdown }): string => percent(drawdown)],
  ['Sharpe ratio', ({ sharpe }): string => ratio(sharpe)],
  ['Trades', ({ trades }): string => trades.toLocaleString('en-US')],
  ['Win rate', ({ winRate }): string => percent(winRate)],
  ['Profit factor', ({ profitFactor }): string => ratio(profitFactor)],
  ['Average trade', ({ averageTrade }): string => formatMoney(averageTrade)],
  ['Commission', ({ commission }): string => formatMoney(commission)],
];

function figureOf({ time: x, gain, honest, hold, drawdown }: StrategyReport['curves']): Figure {
  const trace = (label: string, shares: readonly number[], color: Look['color']): Trace => ({
    label,
    curve: { x, y: shares.map((share) => 100 * share) },
    color,
    isDashed: false,
  });
  return {
    title: 'Equity',
    caption: '',
    x: { label: 'Time', scale: 'time' },
    y: { label: '%' },
    height: 228,
    traces: [
      trace(honest ? 'With look-ahead' : 'Strategy', gain, 'blue'),
      ...(honest ? [trace('At the time', honest, 'purple')] : []),
      trace('Buy and hold', hold, 'orange'),
      trace('Drawdown', drawdown, 'down'),
    ],
  };
}

export function Overview({ report }: { readonly report: StrategyReport }): ReactElement {
  const { measures, honest, curves, refused, trades } = report;
  const figure = useMemo(() => figureOf(curves), [curves]);
  const notes = [
    honest && 'It looks ahead. Only the results “at the time” could have been had.',
    refused > 0 &&
      `There was too little equity for ${refused.toLocaleString('en-US')} of its orders.`,
    trades.length + refused === 0 &&
      'None of its orders has been filled. Check its conditions, and any dates among its settings.',
  ].filter(Boolean);
  return (
    <div className="strategy-overview figures">
      <Plot key={useTheme()} figure={figure} />
      <div className="sheet-table">
        {notes.length > 0 && (
          <p className="strategy-note" role="status">
            {notes.join(' ')}
          </p>
        )}
        <table aria-label="Measures">
          {honest && (
            <thead>
              <tr>
                <th>Measure</th>
                <th>With look-ahead</th>
                <th>At the time</th>
              </tr>
            </thead>
          )}
          <tbody>
            {ROWS.map(([name, show]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                <td>{show(measures)}</td>
                {honest && <td>{show(honest)}</td>}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </div>
  );
}
