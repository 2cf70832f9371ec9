/* Turns a research script's numbers into plots of a bounded size. */
import type { Plots } from '../../languages/typescript/research.ts';
import { MAX_COLUMNS, MAX_POINTS, type ReportItem } from './report.ts';

const DEFAULT_BINS = 40;
const MAX_BINS = 200;

export const finiteOrNaN = (value: number): number => (Number.isFinite(value) ? value : NaN);

/** Evenly spaced ones, with the first and the last. */
export function thinned(values: ArrayLike<number>, most: number = MAX_POINTS): number[] {
  const count = Math.min(most, values.length);
  const stride = count > 1 ? (values.length - 1) / (count - 1) : 0;
  return Array.from({ length: count }, (_, n) => finiteOrNaN(values[Math.round(n * stride)]));
}

function checkLengths(title: string, all: readonly ArrayLike<unknown>[]): void {
  if (all.length > MAX_COLUMNS)
    throw new RangeError(`"${title}" has more than ${MAX_COLUMNS} series.`);
  if (all.some(({ length }) => length !== all[0].length))
    throw new RangeError(
      `"${title}" has lists of ${all.map(({ length }) => length).join(' and ')} values. They must be of one length; see align().`,
    );
}

export function plotsInto(add: (item: ReportItem) => void): Plots {
  return {
    lines(title, time, named) {
      checkLengths(title, [time, ...Object.values(named)]);
      const series = Object.entries(named).map(([label, values]) => ({
        label,
        y: thinned(values),
      }));
      add({ kind: 'lines', title, xLabel: 'Time', x: thinned(time), series });
    },

    histogram(title, values, bins = DEFAULT_BINS) {
      if (!Number.isInteger(bins) || bins < 1 || bins > MAX_BINS)
        throw new RangeError(`A histogram has from 1 to ${MAX_BINS} bins.`);
      const sorted = Float64Array.from(values).filter(Number.isFinite).toSorted();
      const width = (sorted.at(-1)! - sorted[0]) / bins || 1;
      const y = Array.from({ length: bins }, () => 0);
      for (const value of sorted) y[Math.min(bins - 1, Math.floor((value - sorted[0]) / width))]++;
      const x = y.map((_, bin) => (sorted.at(0) ?? 0) + (bin + 0.5) * width);
      add({ kind: 'histogram', title, xLabel: 'Value', x, series: [{ label: 'Count', y }] });
    },

    scatter(title, axes) {
      const entries = Object.entries(axes);
      if (entries.length !== 2)
        throw new RangeError('A scatter plot needs two lists by name, as in { x, y }.');
      checkLengths(title, Object.values(axes));
      const [[xLabel, x], [label, y]] = entries;
      add({ kind: 'scatter', title, xLabel, x: thinned(x), series: [{ label, y: thinned(y) }] });
    },

    heatMap(title, rows, columns, values) {
      checkLengths(title, [rows, values]);
      if (Math.max(rows.length, columns.length) > MAX_COLUMNS)
        throw new RangeError(`A heat map is at most ${MAX_COLUMNS} by ${MAX_COLUMNS}.`);
      for (const row of values) checkLengths(title, [columns, row]);
      add({
        kind: 'heat-map',
        title,
        rows: rows.map(String),
        columns: columns.map(String),
        values: values.map((row) => thinned(row)),
      });
    },
  };
}
