import './chart.css';
import './controls.css';
import { type ReactElement, type ReactNode, useEffect, useRef, useState } from 'react';
import { useShown } from '../../client/chart/preview.ts';
import { useTrades } from '../../client/chart/trades.ts';
import { useStudies } from '../../client/chart/use-studies.ts';
import { usePanels } from '../../state/panels.ts';
import { usePreferences } from '../../state/preferences.ts';
import { panesOf } from '../../state/workspace/queries.ts';
import { ChartView } from './chart-view.ts';
import { DrawingBar, DrawingTools } from './drawings/tools.tsx';
import { Footer } from './footer.tsx';
import { allowDrop, dropOnPane, Legends } from './legends.tsx';
import { useChartView } from './readout.ts';
import { ReplayBar } from './replay-bar.tsx';
import { sceneOf } from './scene.ts';

// A new pane must be seen, and must not inherit the whole chart along with an old pane's id.
useShown.subscribe((now, before) => {
  if (usePanels.getState().maximised && panesOf(now).join() !== panesOf(before).join())
    usePanels.setState({ maximised: undefined });
});

/** `children` go in its footer. */
export function Chart({ children }: { readonly children?: ReactNode }): ReactElement {
  const element = useRef<HTMLDivElement>(null);
  const [view, setView] = useState<ChartView>();
  const workspace = useShown();
  const maximised = usePanels((panels) => panels.maximised);
  const studies = useStudies();

  useEffect(() => {
    const created = new ChartView(element.current!);
    setView(created);
    useChartView.setState({ view: created });
    const stop = useTrades.subscribe(({ pointed }, before) => {
      if (pointed && pointed !== before.pointed)
        created.centreOn((pointed.entry.bar + pointed.exit.bar) / 2);
      created.repaint();
    });
    return (): void => {
      stop();
      created.destroy();
    };
  }, []);
  useEffect(() => {
    const draw = (): void => view?.setScene(sceneOf(workspace, studies, maximised));
    // A new pane makes the chart lay itself out, which with React's work would be one long task.
    const timer = setTimeout(draw);
    // A scene's colours are those of the theme.
    const stop = usePreferences.subscribe((now, before) => now.theme === before.theme || draw());
    return (): void => {
      clearTimeout(timer);
      stop();
    };
  }, [view, workspace, studies, maximised]);

  return (
    <div className="chart">
      <DrawingTools />
      <div className="chart-stage" onDragOver={allowDrop} onDrop={dropOnPane}>
        <div
          ref={element}
          className="chart-canvas"
          role="application"
          tabIndex={0}
          aria-label="Price chart. Arrow keys move, plus and minus zoom, Home shows all and End the latest bars."
        />
        <Legends studies={studies} />
        <DrawingBar />
      </div>
      <ReplayBar />
      <Footer navigator={view}>{children}</Footer>
    </div>
  );
}
