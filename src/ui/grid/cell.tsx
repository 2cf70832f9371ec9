import { Expand, Shrink, X } from 'lucide-react';
import { memo, type ReactElement } from 'react';
import { useStore } from 'zustand';
import type { ChartSession } from '../../client/chart/chart-session.ts';
import { nameOf } from '../../data/data-source.ts';
import { usePanels } from '../../state/panels.ts';
import { focusChart } from '../../state/workspace/store.ts';
import { Chart } from '../chart/chart.tsx';
import { SessionContext, useGrid } from '../chart/context.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { useStrategyReports } from '../strategy/use-strategy.ts';
import { close, toggleMaximised } from './actions.ts';

interface Props {
  readonly chart: ChartSession;
  readonly hasButtons: boolean;
}

/** A chart of the grid. A press or the keyboard's focus in it makes it the one in focus. */
export const Cell = memo(({ chart, hasButtons }: Props): ReactElement => {
  const { state } = useGrid();
  const isFocused = useStore(state, ({ focused }) => focused === chart);
  const number = useStore(state, ({ charts }) => charts.indexOf(chart) + 1);
  const name = useStore(chart.saved, ({ data }) => nameOf(data));
  const isMaximised = usePanels((panels) => panels.isMaximised);
  const focus = (): void => focusChart(chart.id);
  return (
    <section
      className="cell"
      aria-label={`Chart ${number}: ${name}`}
      aria-current={isFocused}
      onPointerDownCapture={focus}
      onFocusCapture={focus}
    >
      <SessionContext value={chart}>
        <Chart />
        <StrategyReports />
      </SessionContext>
      {hasButtons && (
        <div className="cell-buttons">
          <IconButton
            icon={isMaximised ? Shrink : Expand}
            label={isMaximised ? 'Restore the grid' : 'Maximise the chart'}
            onClick={toggleMaximised}
          />
          <IconButton icon={X} label="Close the chart" onClick={() => close(chart.id)} />
        </div>
      )}
    </section>
  );
});

function StrategyReports(): undefined {
  useStrategyReports();
}
