import { type ReactElement, useEffect, useState } from 'react';
import { useStore } from 'zustand';
import { PREVIEW } from '../../client/chart/preview.ts';
import type { ValueRows } from '../../host/protocol.ts';
import { formatTime } from '../../client/format.ts';
import { instancesOf } from '../../state/workspace/queries.ts';
import { useChart, useClock, useResults } from '../chart/context.ts';

const PAGE = 50;

/** More digits than the legend has, since this is for debugging. */
const precisely = (value: number): string =>
  Number.isNaN(value) ? '–' : String(Number(value.toPrecision(9)));

/** The script's outputs on the chart's bars, a page at a time, the latest first. */
export function ValuesTable({ id = PREVIEW }: { readonly id: string | undefined }): ReactElement {
  const chart = useChart();
  const instance = useStore(chart.shown, (shown) => instancesOf(shown, id).at(0)?.id);
  const count = useResults(({ loaded }) => loaded?.facts.count ?? 0);
  const clock = useClock();
  const [end, setEnd] = useState(Infinity);
  const [page, setPage] = useState<{ first: number; rows: ValueRows }>();
  const first = Math.max(0, Math.min(end, count) - PAGE);

  useEffect(() => {
    let isWanted = true;
    const refresh = (): void => {
      if (instance)
        void chart
          .values([instance], first, PAGE)
          .then((rows) => isWanted && rows && setPage({ first, rows }));
    };
    refresh();
    const unsubscribe = chart.results.subscribe(refresh);
    return (): void => {
      isWanted = false;
      unsubscribe();
    };
  }, [chart, instance, first]);

  if (!instance || !page)
    return <p className="muted">Its values show here once the script runs.</p>;
  const { time, close } = page.rows.bars;
  const columns = [['close', close] as const, ...Object.entries(page.rows.outputs[instance] ?? {})];
  const turn = (label: string, to: number, isDisabled: boolean): ReactElement => (
    <button type="button" className="button" disabled={isDisabled} onClick={() => setEnd(to)}>
      {label}
    </button>
  );
  return (
    <>
      <div className="studio-pages">
        {turn('First', PAGE, first === 0)}
        {turn('Earlier', Math.max(PAGE, first), first === 0)}
        {turn('Later', first + 2 * PAGE, first + PAGE >= count)}
        {turn('Latest', Infinity, first + PAGE >= count)}
      </div>
      <table aria-label="Values">
        <thead>
          <tr>
            <th>Time</th>
            <th>Bar</th>
            {columns.map(([name], column) => (
              <th key={column}>{name}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from(time, (start, row) => (
            <tr key={row}>
              <td>{formatTime(start, clock)}</td>
              <td>{page.first + row}</td>
              {columns.map(([, values], column) => (
                <td key={column}>{precisely(values[row] ?? NaN)}</td>
              ))}
            </tr>
          )).toReversed()}
        </tbody>
      </table>
    </>
  );
}
