import {
  CalendarSearch,
  ChevronsRight,
  Minus,
  Plus,
  RotateCcw,
  UnfoldHorizontal,
} from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { MAX_FETCHED_BARS } from '../../client/sources/bar-source.ts';
import { DAY } from '../../core/bars/interval.ts';
import { isFetched } from '../../data/data-source.ts';
import { useResults } from '../../client/chart/results.ts';
import { attempt } from '../../state/attempt.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { toggleScale } from '../../state/workspace/edits.ts';
import { openDialog } from '../../state/panels.ts';
import { edit, useWorkspace } from '../../state/workspace/store.ts';
import { type ChartNavigator, ZOOM_STEP } from './gestures.ts';
import { RANGES, showDays } from './navigation.ts';
import { useReadout } from './readout.ts';

/** A range with fewer bars than this shows too little, and a live market has too many in one with more. */
const FEWEST_BARS = 10;

export function Footer({
  navigator,
  children,
}: {
  readonly navigator: ChartNavigator | undefined;
  readonly children: ReactNode;
}): ReactElement {
  const showsLatest = useReadout((readout) => readout.showsLatest);
  const scale = useWorkspace(({ chart }) => chart.scale);
  const interval = useResults(({ market }) => market?.facts.interval ?? DAY);
  const isLive = useResults(({ market }) => market !== undefined && isFetched(market.source));
  const ranges = RANGES.filter(
    ([, days]) =>
      days * DAY >= FEWEST_BARS * interval &&
      (!isLive || days * DAY <= MAX_FETCHED_BARS * interval),
  );
  return (
    <div className="chart-footer">
      <div className="chart-ranges" role="group" aria-label="Ranges">
        {ranges.map(([name, days]) => (
          <button
            key={name}
            type="button"
            className="button"
            onClick={() => attempt('That range cannot be shown', () => showDays(days))}
          >
            {name}
          </button>
        ))}
        <IconButton
          icon={CalendarSearch}
          label="Go to a date"
          onClick={() => openDialog('go-to')}
        />
      </div>
      {children}
      <div className="chart-navigation" role="group" aria-label="Move the chart">
        {(['log', 'percent'] as const).map((mode) => (
          <button
            key={mode}
            type="button"
            className="button"
            aria-label={mode === 'log' ? 'Log scale' : 'Percent scale'}
            aria-pressed={scale === mode}
            onClick={() => edit((workspace) => toggleScale(workspace, mode))}
          >
            {mode === 'log' ? 'log' : '%'}
          </button>
        ))}
        <IconButton icon={Minus} label="Zoom out" onClick={() => navigator?.zoom(1 / ZOOM_STEP)} />
        <IconButton icon={Plus} label="Zoom in" onClick={() => navigator?.zoom(ZOOM_STEP)} />
        <IconButton
          icon={UnfoldHorizontal}
          label="Show all bars"
          onClick={() => navigator?.showAll()}
        />
        <IconButton icon={RotateCcw} label="Reset the view" onClick={() => navigator?.reset()} />
        <IconButton
          icon={ChevronsRight}
          label="Go to the latest bar"
          disabled={showsLatest}
          onClick={() => navigator?.showLatest()}
        />
      </div>
    </div>
  );
}
