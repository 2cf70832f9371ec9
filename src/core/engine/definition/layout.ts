import type { Color } from './color.ts';

export const STYLES = [
  'line',
  'step',
  'area',
  'histogram',
  'columns',
  'dots',
  'circles',
  'triangle-up',
  'triangle-down',
  'label-above',
  'label-below',
  'bar-color',
  'background',
  'none',
] as const;
export const DASHES = ['solid', 'dashed', 'dotted'] as const;
export const FORMATS = ['price', 'number', 'percent', 'volume'] as const;

/** How an output is drawn. */
export interface Plot {
  /** Its name in the legend; by default the output's own name. */
  readonly label?: string;
  /**
   * `'line'` by default. A label's text is the name of its shade, or else the output's label.
   * `'bar-color'` and `'background'` tint the bars that have a value. `'none'` draws nothing.
   */
  readonly style?: (typeof STYLES)[number];
  /** By default the chart picks a colour that is not in use. */
  readonly color?: Color;
  /** Named colours that `styled(series, { shade })` picks from, bar by bar, counting from 0. */
  readonly shades?: Readonly<Record<string, Color>>;
  /** Leaves a gap in the line wherever the shade changes. */
  readonly breaks?: boolean;
  /** In pixels, from 1 to 4. */
  readonly width?: number;
  readonly dash?: (typeof DASHES)[number];
  /** Draws it this many bars ahead, or behind if negative. The values do not move. */
  readonly offset?: number;
  /** With `false`, the scale does not stretch to keep it in sight. */
  readonly autoscale?: boolean;
  /** Whether it is drawn until the user says otherwise. */
  readonly visible?: boolean;
  /** Makes it an alert condition, which holds on the bars where it has a value. This is its message. */
  readonly alert?: string;
}

/** A tint between two outputs or levels. */
export interface Fill {
  readonly between: readonly [string | number, string | number];
  /** By default the colour of the first output. */
  readonly color?: Color;
  /** The colour where the first lies below the second, if it differs. */
  readonly colorBelow?: Color;
  /** From 0 to 1. */
  readonly opacity?: number;
}

/** How an indicator is drawn at one set of parameters. */
export interface Layout {
  readonly outputs: Readonly<Record<string, Plot>>;
  readonly fills: readonly Fill[];
  readonly levels: readonly number[];
  readonly format: (typeof FORMATS)[number];
  readonly range?: readonly [number, number];
}

/** Whether a style only tints its bars, so that the size of its values means nothing. */
export function isTint(style: Plot['style']): boolean {
  return style === 'bar-color' || style === 'background';
}

/** Whether an output marks the bars where something happened, and so has no running value to show. */
export function isSignal({ style, alert }: Plot): boolean {
  return alert !== undefined || isTint(style) || /^(triangle|label)-/.test(style ?? '');
}
