import type { Color } from './color.ts';

export const STYLES = [
  'line',
  'step',
  'area',
  'histogram',
  'columns',
  'dots',
  'circles',
  'none',
] as const;
export const DASHES = ['solid', 'dashed', 'dotted'] as const;
export const FORMATS = ['price', 'number', 'percent', 'volume'] as const;

/** How an output is drawn. */
export interface Plot {
  /** Its name in the legend; by default the output's own name. */
  readonly label?: string;
  /** `'line'` by default. `'none'` is for an output that is computed but not drawn. */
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
  /** Whether it is drawn until the user says otherwise. */
  readonly visible?: boolean;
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
