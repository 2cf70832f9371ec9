import './chart.css';
import { ChevronsRight, Minus, Plus, RotateCcw, UnfoldHorizontal } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { useShown } from '../bridge/preview.ts';
import { useStudies } from '../bridge/use-studies.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { usePreferences } from '../workspace/preferences.ts';
import { ChartView } from './chart-view.ts';
import { type Navigator, ZOOM_STEP } from './gestures.ts';
import { Legends } from './legends.tsx';
import { useReadout } from './readout.ts';
import { sceneOf } from './scene.ts';

/** `children` go in its footer. */
export function Chart({ children }: { readonly children?: ReactNode }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<ChartView>();
  const workspace = useShown();
  const studies = useStudies();

  useEffect(() => {
    const created = new ChartView(element.current!);
    setView(created);
    return (): void => created.destroy();
  }, []);
  useEffect(() => {
    const draw = (): void => view?.setScene(sceneOf(workspace, studies));
    // A new pane makes the chart lay itself out, which with React's work would be one long task.
    const timer = setTimeout(draw);
    // A scene's colours are those of the theme.
    const stop = usePreferences.subscribe((now, before) => now.theme === before.theme || draw());
    return (): void => {
      clearTimeout(timer);
      stop();
    };
  }, [view, workspace, studies]);

  return (
    <div className="chart">
      <div className="chart-stage">
        <div
          ref={element}
          className="chart-canvas"
          role="application"
          tabIndex={0}
          aria-label="Price chart. Arrow keys move, plus and minus zoom, Home shows all and End the latest bars."
        />
        <Legends studies={studies} />
      </div>
      <div className="chart-footer">
        {children}
        {view && <Navigation navigator={view} />}
      </div>
    </div>
  );
}

function Navigation({ navigator }: { readonly navigator: Navigator }): ReactElement {
  const showsLatest = useReadout((readout) => readout.showsLatest);
  return (
    <div className="chart-navigation" role="group" aria-label="Move the chart">
      <IconButton icon={Minus} label="Zoom out" onClick={() => navigator.zoom(1 / ZOOM_STEP)} />
      <IconButton icon={Plus} label="Zoom in" onClick={() => navigator.zoom(ZOOM_STEP)} />
      <IconButton
        icon={UnfoldHorizontal}
        label="Show all bars"
        onClick={() => navigator.showAll()}
      />
      <IconButton icon={RotateCcw} label="Reset the view" onClick={() => navigator.reset()} />
      <IconButton
        icon={ChevronsRight}
        label="Go to the latest bar"
        disabled={showsLatest}
        onClick={() => navigator.showLatest()}
      />
    </div>
  );
}
