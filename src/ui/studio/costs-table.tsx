import { type ReactElement, useEffect, useState } from 'react';
import { measureCostsApart } from '../../client/engine/script-checks.ts';
import type { Cost, Outcome } from '../../host/protocol.ts';
import { textOf } from '../../state/scripts/library.ts';
import type { Analysis } from './analysis.ts';

/** Measuring keeps the checks' engine busy, so it waits until typing has really stopped. */
const QUIET_MILLISECONDS = 600;
const MAX_ROWS = 200;

/** What each node of the script costs, the dearest first. */
export function CostsTable({
  analysis,
}: {
  readonly analysis: Analysis | undefined;
}): ReactElement {
  const [measured, setMeasured] = useState<Outcome<Cost[]>>();
  const script = analysis?.descriptor && analysis.script;

  useEffect(() => {
    const timer = setTimeout(
      () => script && void measureCostsApart(textOf(script), script.id).then(setMeasured),
      QUIET_MILLISECONDS,
    );
    return (): void => clearTimeout(timer);
  }, [script]);

  if (!script) return <p className="muted">Costs show here once the script runs.</p>;
  if (!measured) return <p className="muted">Measuring…</p>;
  if ('problem' in measured) return <p className="problem">{measured.problem.message}</p>;
  const costs = measured.value.toSorted((a, b) => b.nanoseconds - a.nanoseconds);
  const total = costs.reduce((sum, { nanoseconds }) => sum + nanoseconds, 0);
  return (
    <table aria-label="Costs">
      <caption className="muted">
        A million bars take about {Math.ceil(total)} ms. Arithmetic counts with the node that reads
        it.
      </caption>
      <thead>
        <tr>
          <th>Node</th>
          <th>Line</th>
          <th>Nanoseconds a bar</th>
          <th>Share</th>
        </tr>
      </thead>
      <tbody>
        {costs.slice(0, MAX_ROWS).map(({ node, line, nanoseconds }, index) => (
          <tr key={index}>
            <td>{node}</td>
            <td>{line}</td>
            <td>{nanoseconds.toFixed(1)}</td>
            <td>
              <progress aria-label="Share" value={nanoseconds} max={total} />
            </td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
