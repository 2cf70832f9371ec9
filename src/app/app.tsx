import './app.css';
import { lazy, type ReactElement, Suspense, useSyncExternalStore } from 'react';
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

const Studio = lazy(() =>
  libraryLoaded
    .then(() => import('../studio/studio.tsx'))
    .catch(() => ({
      default: (): ReactElement => (
        <p className="placeholder problem">The Studio could not be loaded. Reload the page.</p>
      ),
    })),
);

const wide = matchMedia('(width >= 1000px)');

function subscribeToWidth(changed: () => void): () => void {
  wide.addEventListener('change', changed);
  return () => wide.removeEventListener('change', changed);
}

export function App(): ReactElement {
  const { isPickerOpen, isStudioOpen, isFormulaOpen } = usePanels();
  const isWide = useSyncExternalStore(subscribeToWidth, () => wide.matches);
  return (
    <>
      <TopBar />
      {isFormulaOpen && <FormulaBar />}
      <main>
        <Group orientation={isWide ? 'horizontal' : 'vertical'}>
          <Panel id="chart" minSize="20%">
            <div className="workbench">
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
                <Suspense fallback={<p className="placeholder muted">Loading the editor…</p>}>
                  <Studio />
                </Suspense>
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
