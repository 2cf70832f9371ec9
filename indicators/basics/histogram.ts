import { type Plot, type Series, type Styled, styled } from '../../src/core/engine/index.ts';

/** Columns in the colour of their sign, faint while they shrink towards zero. */
export const HISTOGRAM: Plot = {
  label: 'Histogram',
  style: 'columns',
  shades: {
    'Below, falling': 'down',
    'Below, rising': 'down-faint',
    'Above, falling': 'up-faint',
    'Above, rising': 'up',
  },
};

/** Gives a series the shades of `HISTOGRAM`. */
export function histogram(series: Series): Styled {
  const rising = series.gt(series.lag(1).orElse(0));
  return styled(series, { shade: series.gte(0).mul(2).add(rising) });
}
