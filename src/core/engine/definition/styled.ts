import type { Series } from '../series.ts';

/** An output together with how each of its bars is drawn. */
export interface Styled {
  readonly series: Series;
  /** Which of the output's `shades` each bar has, counting from 0. A condition picks from two. */
  readonly shade?: Series;
  /** Makes each value a corner that is drawn this many bars back, joined straight to the next. */
  readonly corners?: Series;
}

/**
 * Draws an output differently from bar to bar. Its values stay as they are.
 *
 * @example styled(hist, { shade: hist.gt(0) })
 */
export function styled(series: Series, perBar: Omit<Styled, 'series'>): Styled {
  return { ...perBar, series };
}
