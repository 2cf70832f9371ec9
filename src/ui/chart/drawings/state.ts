import type { ChartState } from '../../../client/chart/chart-state.ts';
import { type DataSource, symbolKeyOf } from '../../../data/data-source.ts';
import { type Drawing, PRICE_PANE, type Workspace } from '../../../state/workspace/document.ts';
import { edit, useWorkspace } from '../../../state/workspace/store.ts';
import type { Kind } from './shapes.ts';

export const TOOL_NAMES: Readonly<Record<Kind, string>> = {
  trend: 'Trend line',
  ray: 'Ray',
  horizontal: 'Horizontal line',
  vertical: 'Vertical line',
  rectangle: 'Rectangle',
  fibonacci: 'Fibonacci retracement',
  text: 'Text',
  measure: 'Measure',
};

const NONE = {};

/** Those of a symbol, by id. Every chart of it shows them. */
export function drawingsOf(
  data: DataSource,
  { drawings }: Workspace = useWorkspace.getState(),
): Readonly<Record<string, Drawing>> {
  return drawings[symbolKeyOf(data)] ?? NONE;
}

/** `field` is as for `edit`. */
export function editDrawings(
  { document: { data } }: ChartState,
  change: (drawings: Record<string, Drawing>) => unknown,
  field?: string,
): void {
  edit((workspace) => change((workspace.drawings[symbolKeyOf(data)] ??= {})), field);
}

export function chooseTool({ view, drawing }: ChartState, tool: Kind | undefined): void {
  // Drawings go on the price pane, so that must be in sight.
  if (view.getState().maximised !== PRICE_PANE) view.setState({ maximised: undefined });
  drawing.setState((state) => ({
    tool: state.tool === tool ? undefined : tool,
    selected: undefined,
  }));
  view.getState().canvas?.element.focus();
}

export function deleteSelected(chart: ChartState): void {
  const { selected } = chart.drawing.getState();
  if (selected !== undefined) editDrawings(chart, (drawings) => delete drawings[selected]);
  chart.drawing.setState({ selected: undefined });
}

export function clearDrawings({ document: { data } }: ChartState): void {
  edit((workspace) => delete workspace.drawings[symbolKeyOf(data)]);
}

/** Selects the next drawing, or the one before. */
export function selectAnother({ document: { data }, drawing }: ChartState, step: 1 | -1): void {
  const ids = Object.keys(drawingsOf(data));
  drawing.setState(({ selected = '' }) => ({
    selected: ids.at((ids.indexOf(selected) + step) % ids.length),
  }));
}
