import {
  Bell,
  ChartSpline,
  Command,
  LayoutDashboard,
  Rewind,
  TableProperties,
  CodeXml,
  GitCompareArrows,
  List,
  Moon,
  Redo2,
  SquareFunction,
  Sun,
  Telescope,
  Undo2,
} from 'lucide-react';
import type { ReactElement } from 'react';
import { useStore } from 'zustand';
import { LayoutMenu } from '../grid/layout-menu.tsx';
import { IconButton } from '../kit/icon-button.tsx';
import { nameOfWorkspace } from '../../state/workspace/named.ts';
import { openDialog, toggleSide, usePanels } from '../../state/panels.ts';
import { useTheme } from '../../state/preferences.ts';
import { redo, undo, useHistory, useWorkspace } from '../../state/workspace/store.ts';
import { useGrid } from '../chart/context.ts';
import { DataMenu } from './data-menu.tsx';
import { toggleTheme } from './commands.ts';
import { TypeMenu } from './type-menu.tsx';
import { IntervalMenu } from './interval-menu.tsx';

export function TopBar(): ReactElement {
  const { view, side, isStudioOpen, isFormulaOpen } = usePanels();
  const { past, future } = useHistory();
  const { replay } = useGrid();
  const isReplaying = useStore(replay.state, ({ isOpen }) => isOpen);
  const name = useWorkspace(nameOfWorkspace);
  const otherTheme = useTheme() === 'dark' ? 'light' : 'dark';
  return (
    <header className="top-bar">
      <h1>
        <img src="./icon.svg" alt="" width={22} height={22} />
        <span className="roomy">Sash Studio</span>
      </h1>
      <DataMenu />
      <IntervalMenu />
      <TypeMenu />
      <LayoutMenu />
      <button
        type="button"
        className="button"
        aria-keyshortcuts="/"
        onClick={() => usePanels.setState({ view: 'chart', isPickerOpen: true })}
      >
        <ChartSpline /> <span className="roomy">Indicators</span>
        <kbd className="tag roomy" aria-hidden>
          /
        </kbd>
      </button>
      <button
        type="button"
        className="button"
        aria-pressed={isFormulaOpen}
        onClick={() =>
          usePanels.setState({
            view: 'chart',
            isFormulaOpen: !isFormulaOpen,
            formulaFor: undefined,
          })
        }
      >
        <SquareFunction /> <span className="roomy">Formula</span>
      </button>
      <button
        type="button"
        className="button"
        aria-pressed={isStudioOpen}
        onClick={() => usePanels.setState({ isStudioOpen: !isStudioOpen })}
      >
        <CodeXml /> <span className="roomy">Studio</span>
      </button>
      <button
        type="button"
        className="button"
        aria-pressed={view === 'compare'}
        onClick={() => usePanels.setState({ view: view === 'compare' ? 'chart' : 'compare' })}
      >
        <GitCompareArrows /> <span className="roomy">Compare</span>
      </button>
      <button
        type="button"
        className="button"
        aria-pressed={view === 'research'}
        onClick={() => usePanels.setState({ view: view === 'research' ? 'chart' : 'research' })}
      >
        <Telescope /> <span className="roomy">Research</span>
      </button>
      <div className="top-bar-end">
        <IconButton
          icon={Rewind}
          label="Replay"
          aria-pressed={isReplaying}
          onClick={() => (usePanels.setState({ view: 'chart' }), replay.toggle())}
        />
        <IconButton
          icon={Bell}
          label="Alerts"
          aria-pressed={side === 'alerts'}
          onClick={() => toggleSide('alerts')}
        />
        <IconButton
          icon={TableProperties}
          label="Data window"
          aria-pressed={side === 'data'}
          onClick={() => toggleSide('data')}
        />
        <IconButton
          icon={List}
          label="Watchlist"
          aria-pressed={side === 'watchlist'}
          onClick={() => toggleSide('watchlist')}
        />
        <IconButton
          icon={LayoutDashboard}
          label={`Workspaces: ${name}`}
          onClick={() => openDialog('workspaces')}
        />
        <IconButton
          icon={Command}
          label="Commands and shortcuts"
          onClick={() => openDialog('palette')}
        />
        <IconButton icon={Undo2} label="Undo" disabled={past.length === 0} onClick={undo} />
        <IconButton icon={Redo2} label="Redo" disabled={future.length === 0} onClick={redo} />
        <IconButton
          icon={otherTheme === 'dark' ? Moon : Sun}
          label={`Use the ${otherTheme} theme`}
          onClick={toggleTheme}
        />
      </div>
    </header>
  );
}
