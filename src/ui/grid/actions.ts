import type { ChartGrid } from '../../client/chart/chart-grid.ts';
import { usePanels } from '../../state/panels.ts';
import type { Link } from '../../state/workspace/document.ts';
import { closeChart, isLinked, setLayout, setLink } from '../../state/workspace/grid.ts';
import type { Layout } from '../../state/workspace/layouts.ts';
import { edit, focusChart, focusedId } from '../../state/workspace/store.ts';

export const LINK_NAMES: Readonly<Record<Link, string>> = {
  symbol: 'Symbol',
  interval: 'Interval',
  crosshair: 'Crosshair',
  range: 'Visible range',
};

export function chooseLayout(layout: Layout): void {
  usePanels.setState({ view: 'chart', isMaximised: false });
  edit((workspace) => setLayout(workspace, layout, focusedId()));
}

export function toggleLink({ focused }: ChartGrid, link: Link): void {
  edit((workspace) =>
    setLink(workspace, link, !isLinked(workspace, link), focused.id, focused.interval),
  );
}

export function toggleMaximised(): void {
  usePanels.setState(({ isMaximised }) => ({ isMaximised: !isMaximised }));
}

export function close(chart: string): void {
  usePanels.setState({ isMaximised: false });
  edit((workspace) => closeChart(workspace, chart));
}

export function focusAnother({ state }: ChartGrid, step: 1 | -1): void {
  const { charts, focused } = state.getState();
  const next = charts.at((charts.indexOf(focused) + step) % charts.length)!;
  focusChart(next.id);
  next.view.getState().canvas?.element.focus();
}
