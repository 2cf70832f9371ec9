import { X } from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import type { ChartSession } from '../../client/chart/chart-session.ts';
import { nameOf } from '../../data/data-source.ts';
import { focusChart } from '../../state/workspace/store.ts';
import { useChart, useCharts } from '../chart/context.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { close } from './actions.ts';

/** Stands for the grid while only one of its charts is in sight. */
export function ChartTabs(): ReactElement {
  const [charts, focused] = [useCharts(), useChart()];
  return (
    <div className="chart-tabs">
      <div role="tablist" aria-label="Charts">
        {charts.map((chart) => (
          <Tab key={chart.id} chart={chart} isSelected={chart === focused} />
        ))}
      </div>
      <IconButton icon={X} label="Close this chart" onClick={() => close(focused.id)} />
    </div>
  );
}

function Tab({
  chart,
  isSelected,
}: {
  readonly chart: ChartSession;
  readonly isSelected: boolean;
}): ReactElement {
  const { data } = useStore(chart.saved);
  const interval = useStore(chart.results, () => chart.interval);
  return (
    <button
      type="button"
      className="button"
      role="tab"
      ref={isSelected ? reveal : undefined}
      aria-selected={isSelected}
      onClick={() => focusChart(chart.id)}
    >
      {nameOf(data)} <span className="muted">{interval}</span>
    </button>
  );
}

function reveal(tab: HTMLElement | null): void {
  tab?.scrollIntoView({ block: 'nearest', inline: 'nearest' });
}
