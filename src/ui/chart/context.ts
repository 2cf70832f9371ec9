/* How components reach their chart. Within a cell of the grid that is the cell's; elsewhere, the one in focus. */
import { createContext, use, useMemo } from 'react';
import { useStore } from 'zustand';
import { useShallow } from 'zustand/shallow';
import type { ChartGrid } from '../../client/chart/chart-grid.ts';
import type { ChartSession } from '../../client/chart/chart-session.ts';
import { clockOf, type Results } from '../../client/chart/results.ts';
import { studiesOf, studyResultsOf, type StudyView } from '../../client/chart/studies.ts';
import type { ViewState } from '../../client/chart/view-state.ts';
import type { Clock } from '../../client/format.ts';
import type { ChartDocument } from '../../state/workspace/document.ts';
import { useWorkspace } from '../../state/workspace/store.ts';

export const GridContext = createContext<ChartGrid | undefined>(undefined);
export const SessionContext = createContext<ChartSession | undefined>(undefined);

export const useGrid = (): ChartGrid => use(GridContext)!;
export const useChart = (): ChartSession => use(SessionContext)!;

export function useCharts(): readonly ChartSession[] {
  return useStore(useGrid().state, ({ charts }) => charts);
}

/** The chart as it is saved, without the Studio's preview. */
export function useDocument<Part>(select: (chart: ChartDocument) => Part): Part {
  return useStore(useChart().saved, select);
}

export function useResults<Part>(select: (results: Results) => Part): Part {
  return useStore(useChart().results, select);
}

export function useView<Part>(select: (view: ViewState) => Part): Part {
  return useStore(useChart().view, select);
}

export function useStudies(): StudyView[] {
  const shown = useStore(useChart().shown);
  const results = useResults(useShallow(studyResultsOf));
  return useMemo(() => studiesOf(shown, results), [shown, results]);
}

export function useClock(): Required<Clock> {
  const timezone = useWorkspace((workspace) => workspace.timezone);
  return useResults(useShallow(({ loaded }) => clockOf(loaded, timezone)));
}
