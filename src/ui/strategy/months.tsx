import type { ReactElement } from 'react';
import type { StrategyReport } from '../../analysis/strategy/report.ts';
import { Signed } from './signed.tsx';

const MONTHS = 'Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec'.split(' ');

export function Months({ months }: Pick<StrategyReport, 'months'>): ReactElement {
  const years = new Map<number, (number | undefined)[]>();
  for (const { date, gain } of months) {
    const year = new Date(date).getUTCFullYear();
    years.set(
      year,
      (years.get(year) ?? MONTHS.map(() => undefined)).with(new Date(date).getUTCMonth(), gain),
    );
  }
  return (
    <div className="sheet-table">
      <table aria-label="Monthly returns">
        <thead>
          <tr>
            {['Year', ...MONTHS, 'All'].map((name) => (
              <th key={name}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {[...years].toReversed().map(([year, gains]) => (
            <tr key={year}>
              <th scope="row">{year}</th>
              {gains.map((gain, month) => (
                <td key={month}>{gain !== undefined && <Signed share={gain} />}</td>
              ))}
              <th>
                <Signed
                  share={gains.reduce<number>((growth, gain = 0) => growth * (1 + gain), 1) - 1}
                />
              </th>
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}
