import { createStore, type StoreApi } from 'zustand';
import { shallow } from 'zustand/shallow';
import type { Stretch } from '../../core/bars/calendar.ts';
import type { Timestamp } from '../../core/units.ts';
import { symbolKeyOf } from '../../data/data-source.ts';
import { usePanels } from '../../state/panels.ts';
import { Cancelled } from '../../state/tasks.ts';
import type { Workspace } from '../../state/workspace/document.ts';
import { chartIdsOf, chartIn } from '../../state/workspace/grid.ts';
import { focusedId, useWorkspace } from '../../state/workspace/store.ts';
import { Replay } from '../replay/replay.ts';
import { ChartSession } from './chart-session.ts';

interface GridState {
  /** In the layout's order. */
  readonly charts: readonly ChartSession[];
  readonly focused: ChartSession;
}

/** What one chart has to tell those that are linked to it. All of it is in instants, which any bars can place. */
export interface Linked {
  readonly pointer?: {
    readonly chart: string;
    readonly instant: Timestamp;
    readonly symbol: string;
    readonly price?: number;
  };
  readonly range?: Stretch & { readonly chart: string };
}

/** Keeps a session open for each chart in the workspace's layout. */
export class ChartGrid {
  readonly replay = new Replay();
  readonly linked = createStore<Linked>(() => ({}));
  readonly state: StoreApi<GridState>;
  readonly #open = new Map<string, { chart: ChartSession; lifetime: AbortController }>();

  constructor() {
    this.state = createStore(() => this.#arrange());
    this.replay.state.setState({ leader: this.focused.id });
    useWorkspace.subscribe((workspace, before) => {
      if (!keepsASymbol(workspace, before)) this.replay.close();
      this.#update();
    });
    usePanels.subscribe(() => this.#update());
  }

  get focused(): ChartSession {
    return this.state.getState().focused;
  }

  #arrange(): GridState {
    const ids = chartIdsOf(useWorkspace.getState());
    for (const [id, { lifetime }] of this.#open) {
      if (ids.includes(id)) continue;
      this.#open.delete(id);
      lifetime.abort(new Cancelled());
    }
    for (const id of ids.filter((one) => !this.#open.has(one))) {
      const lifetime = new AbortController();
      this.#open.set(id, { chart: new ChartSession(id, this.replay, lifetime.signal), lifetime });
    }
    const chartOf = (id: string): ChartSession => this.#open.get(id)!.chart;
    return { charts: ids.map(chartOf), focused: chartOf(focusedId()) };
  }

  #update(): void {
    const before = this.state.getState();
    const { charts, focused } = this.#arrange();
    if (!shallow(charts, before.charts)) this.state.setState({ charts, focused });
    if (focused === before.focused) return;
    // A tool that was chosen draws on whichever chart is clicked.
    focused.drawing.setState({ tool: before.focused.drawing.getState().tool });
    before.focused.drawing.setState({ tool: undefined, selected: undefined });
    this.replay.state.setState({ leader: focused.id });
    this.state.setState({ focused });
  }
}

/** A replay goes on for as long as some chart stays on its symbol. */
function keepsASymbol(workspace: Workspace, before: Workspace): boolean {
  return chartIdsOf(workspace).some((id) => {
    const earlier = chartIn(before, id);
    return earlier && symbolKeyOf(earlier.data) === symbolKeyOf(chartIn(workspace, id)!.data);
  });
}
