/* What the chart draws, with colours resolved for a canvas. */
import type { StudyView, StyledPlot } from '../../client/chart/studies.ts';
import type { Layout } from '../../core/engine/definition/layout.ts';
import { OVERLAY } from '../../host/protocol.ts';
import { hexOf } from '../kit/palette.ts';
import { PRICE_PANE, type ChartDocument } from '../../state/workspace/document.ts';
import { panesOf } from '../../state/workspace/queries.ts';

export interface Stroke extends Omit<StyledPlot, 'color' | 'shades'> {
  /** One colour, or one for each shade. */
  readonly colors: readonly string[];
  /** What a label says, likewise. */
  readonly texts: readonly string[];
}

export interface Band {
  readonly between: readonly [string | number, string | number];
  readonly above: string;
  readonly below: string;
  readonly opacity: number;
}

/** One visible indicator. */
export interface Layer extends Pick<Layout, 'levels' | 'format' | 'range'> {
  readonly id: string;
  readonly strokes: readonly Stroke[];
  readonly bands: readonly Band[];
  /** Whether it is another symbol over the prices, to be scaled to meet the chart's own. */
  readonly isRebased?: boolean;
}

export interface PaneScene {
  readonly id: string;
  readonly stretch: number;
  readonly layers: readonly Layer[];
}

const PRICE_STRETCH = 3.2;
const NO_STRETCH = 1e-6;
const FILL_OPACITY = 0.08;

export function sceneOf(
  chart: ChartDocument,
  studies: readonly StudyView[],
  maximised?: string,
): PaneScene[] {
  // A new pane waits for the engine's answer, so that it is laid out and painted once.
  const isReady = (pane: string): boolean =>
    studies.some(({ instance, layout, problem }) => instance.pane === pane && (layout ?? problem));
  const isHidden = (pane: string): boolean =>
    pane !== maximised && panesOf(chart).includes(maximised ?? '');
  return panesOf(chart)
    .filter((id, index) => index === 0 || isReady(id))
    .map((id, index) => ({
      id,
      stretch: isHidden(id) ? NO_STRETCH : (chart.panes[id] ?? (index === 0 ? PRICE_STRETCH : 1)),
      layers: studies.flatMap(({ instance, layout, plots, problem }) =>
        layout && !problem && instance.visible && instance.pane === id
          ? [
              {
                ...layerOf(instance.id, layout, plots),
                isRebased: instance.pandas_ta_name === OVERLAY && id === PRICE_PANE,
              },
            ]
          : [],
      ),
    }));
}

function layerOf(
  id: string,
  { fills, levels, format, range }: Layout,
  plots: readonly StyledPlot[],
): Layer {
  const strokes = plots.map(({ color, shades, ...plot }) => ({
    ...plot,
    texts: shades.length > 0 ? shades.map(([text]) => text) : [plot.label],
    colors: shades.length > 0 ? shades.map(([, shade]) => hexOf(shade)) : [hexOf(color)],
  }));
  const bands = fills.flatMap(({ between, color, colorBelow, opacity = FILL_OPACITY }) => {
    const edges = between.flatMap((edge) => strokes.filter(({ name }) => name === edge));
    // A fill goes when the user has hidden both of its lines.
    if (edges.length > 0 && edges.every(({ visible, style }) => !visible && style !== 'none'))
      return [];
    const above = color
      ? hexOf(color)
      : ((edges.at(0) ?? strokes.at(0))?.colors[0] ?? hexOf('grey'));
    return [{ between, above, below: colorBelow ? hexOf(colorBelow) : above, opacity }];
  });
  return { id, strokes: strokes.filter(({ visible }) => visible), bands, levels, format, range };
}

/** The index into a stroke's colours at one place of its trace. */
export function shadeAt(shade: Float64Array | undefined, place: number, count: number): number {
  return shade ? Math.max(0, Math.min(count - 1, Math.round(shade[place]) || 0)) : 0;
}
