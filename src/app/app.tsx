import './app.css';
import { type ComponentType, lazy, type ReactElement, Suspense, useSyncExternalStore } from 'react';
import { Group, Panel, Separator } from 'react-resizable-panels';
import { Chart } from '../chart/chart.tsx';
import { FormulaBar } from '../formula/formula-bar.tsx';
import { Picker } from '../picker/picker.tsx';
import { Settings } from '../settings/settings.tsx';
import { Messages } from '../ui/messages.tsx';
import { libraryLoaded } from '../workspace/library.ts';
import { usePanels } from '../workspace/panels.ts';
import { Credits } from './credits.tsx';
import { DropZone } from './drop-zone.tsx';
import { TopBar } from './top-bar.tsx';

/** A screen whose code is fetched when it is first shown. */
function onDemand(name: string, load: () => Promise<{ default: ComponentType }>): ComponentType {
  const Failed = (): ReactElement => (
    <p className="placeholder problem">{name} could not be loaded. Reload the page.</p>
  );
  const Screen = lazy(() => libraryLoaded.then(load).catch(() => ({ default: Failed })));
  return () => (
    <Suspense fallback={<p className="placeholder muted">Loading…</p>}>
      <Screen />
    </Suspense>
  );
}

const Studio = onDemand('The Studio', () => import('../studio/studio.tsx'));
const Compare = onDemand('The Compare view', () => import('../compare/compare.tsx'));

const wide = matchMedia('(width >= 1000px)');

function subscribeToWidth(changed: () => void): () => void {
  wide.addEventListener('change', changed);
  return () => wide.removeEventListener('change', changed);
}

export function App(): ReactElement {
  const { view, isPickerOpen, isStudioOpen, isFormulaOpen } = usePanels();
  const isWide = useSyncExternalStore(subscribeToWidth, () => wide.matches);
  return (
    <>
      <TopBar />
      {isFormulaOpen && view === 'chart' && <FormulaBar />}
      <main>
        <Group orientation={isWide ? 'horizontal' : 'vertical'}>
          <Panel id="chart" className="views" minSize="20%">
            {view === 'compare' && <Compare />}
            <div className="workbench" inert={view !== 'chart'}>
              <Chart>
                <Credits />
              </Chart>
              <Settings />
            </div>
          </Panel>
          {isStudioOpen && (
            <>
              <Separator className="dock-handle" aria-label="Resize the Studio" />
              <Panel id="studio" defaultSize="44%" minSize="20%">
                <Studio />
              </Panel>
            </>
          )}
        </Group>
      </main>
      {isPickerOpen && <Picker />}
      <DropZone />
      <Messages />
    </>
  );
}
