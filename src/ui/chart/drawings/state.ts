import { create } from 'zustand';
import { symbolKeyOf } from '../../../data/data-source.ts';
import { type Drawing, PRICE_PANE, type Workspace } from '../../../state/workspace/document.ts';
import { usePanels } from '../../../state/panels.ts';
import { edit, useWorkspace } from '../../../state/workspace/store.ts';
import type { Kind } from './shapes.ts';

interface Drawn {
  /** What the next click starts. */
  readonly tool: Kind | undefined;
  readonly selected: string | undefined;
  /** What the selected measure says, for those who cannot see the canvas. */
  readonly reading: string;
}

export const useDrawing = create<Drawn>(() => ({
  tool: undefined,
  selected: undefined,
  reading: '',
}));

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

/** Those of the symbol that is on the chart, by id. */
export function drawingsOf({ drawings, data }: Workspace): Readonly<Record<string, Drawing>> {
  return drawings[symbolKeyOf(data)] ?? NONE;
}

/** `field` is as for `edit`. */
export function editDrawings(
  change: (drawings: Record<string, Drawing>) => unknown,
  field?: string,
): void {
  edit((workspace) => change((workspace.drawings[symbolKeyOf(workspace.data)] ??= {})), field);
}

export function chooseTool(tool: Kind | undefined): void {
  // Drawings go on the price pane, so that must be in sight.
  if (usePanels.getState().maximised !== PRICE_PANE) usePanels.setState({ maximised: undefined });
  useDrawing.setState((state) => ({
    tool: state.tool === tool ? undefined : tool,
    selected: undefined,
  }));
  document.querySelector<HTMLElement>('.chart-canvas')?.focus();
}

export function deleteSelected(): void {
  const { selected } = useDrawing.getState();
  if (selected !== undefined) editDrawings((drawings) => delete drawings[selected]);
  useDrawing.setState({ selected: undefined });
}

export function clearDrawings(): void {
  edit((workspace) => delete workspace.drawings[symbolKeyOf(workspace.data)]);
}

/** Selects the next drawing, or the one before. */
export function selectAnother(step: 1 | -1): void {
  const ids = Object.keys(drawingsOf(useWorkspace.getState()));
  useDrawing.setState(({ selected = '' }) => ({
    selected: ids.at((ids.indexOf(selected) + step) % ids.length),
  }));
}
