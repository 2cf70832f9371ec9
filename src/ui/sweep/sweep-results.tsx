import { type ReactElement, useMemo } from 'react';
import { formatChange } from '../../client/format.ts';
import { attempt } from '../../state/attempt.ts';
import { useTheme } from '../../state/preferences.ts';
import { useChart } from '../chart/context.ts';
import { type Figure, lookOf } from '../worksheet/figure.ts';
import { Plot } from '../worksheet/figures.tsx';
import { CellTable } from './cell-table.tsx';
import { HeatMap } from './heat-map.tsx';
import { describeValues } from './ranges.ts';
import { putOnChart, type Sweep } from './sweep-job.ts';

/** A larger map has cells too small to point at. */
const MAX_MAPPED = 10_000;

const signed = (share: number): string => formatChange(1, 1 + share);

function curveFigure(ranges: Sweep['ranges'], cells: Sweep['cells']): Figure | undefined {
  const [[name, values], ...others] = Object.entries(ranges);
  if (others.length > 0 || !values.every((value) => typeof value === 'number')) return undefined;
  const measures = [
    ['Tested', 'testedGain'],
    ['Held out', 'heldOutGain'],
  ] as const;
  return {
    title: `Gain by ${name}`,
    caption: 'On the first 70% of the bars, and on the rest.',
    x: { label: name },
    y: { label: '%' },
    marks: 'points',
    isWide: true,
    traces: measures.map(([label, measure], n) => ({
      label,
      ...lookOf(n),
      curve: { x: values, y: cells.map((cell) => 100 * (cell?.result?.[measure] ?? NaN)) },
    })),
  };
}

function pinnedFigure(pinned: Sweep['pinned'], cells: Sweep['cells']): Figure | undefined {
  if (pinned.size === 0) return undefined;
  return {
    title: 'Equity of the pinned',
    caption: "On the chart's own symbol.",
    x: { label: 'Time', scale: 'time' },
    y: { label: '%' },
    isWide: true,
    traces: [...pinned].map(([cell, curve], n) => ({
      label: describeValues(cells[cell]!.values),
      curve,
      ...lookOf(n),
    })),
  };
}

export function SweepResults({ sweep }: { readonly sweep: Sweep }): ReactElement {
  const [chart, theme] = [useChart(), useTheme()];
  const { ranges, cells, pinned, judgement } = sweep;
  const figures = useMemo(
    () => [curveFigure(ranges, cells), pinnedFigure(pinned, cells)],
    [ranges, cells, pinned],
  );
  const failed = cells.filter((cell) => cell?.problem !== undefined);
  const choice = cells[judgement?.choice ?? -1];
  const choose = (cell: number): void =>
    attempt('It could not be put on the chart', () => putOnChart(chart, sweep, cell));
  return (
    <>
      {(judgement !== undefined || failed.length > 0) && (
        <div className="card sheet-advice" role="status">
          {judgement && <p>Is it more than luck? {judgement.verdict}</p>}
          {judgement && choice?.result && (
            <p className="muted">
              The best plateau of the tested bars is at {describeValues(choice.values)}:{' '}
              {signed(choice.result.testedGain)} there, and {signed(choice.result.heldOutGain)} on
              those held out. Walking forward over the last two thirds, always on the best so far,
              gave {signed(judgement.walkForwardGain)}.
            </p>
          )}
          {sweep.contender.looksAhead && (
            <p className="muted">
              It looks ahead, so it was run on only what was known at the time.
            </p>
          )}
          {failed.length > 0 && (
            <p className="problem">
              {failed.length} failed. At {describeValues(failed[0]!.values)}: {failed[0]!.problem}
            </p>
          )}
        </div>
      )}
      <div className="figures">
        {Object.keys(ranges).length === 2 && cells.length <= MAX_MAPPED && (
          <>
            <HeatMap
              sweep={sweep}
              measure="testedGain"
              title="Tested"
              caption="The first 70% of the bars."
              onChoose={choose}
            />
            <HeatMap
              sweep={sweep}
              measure="heldOutGain"
              title="Held out"
              caption="The last 30%."
              onChoose={choose}
            />
          </>
        )}
        {figures.map((figure) => figure && <Plot key={figure.title + theme} figure={figure} />)}
      </div>
      <CellTable sweep={sweep} onChoose={choose} />
    </>
  );
}
