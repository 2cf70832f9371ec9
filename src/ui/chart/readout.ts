import type { IChartApi } from 'lightweight-charts';
import { create } from 'zustand';
import type { LoadedBars } from '../../client/chart/results.ts';
import type { Slice } from '../../host/protocol.ts';
import type { PaneBox } from './panes.ts';

interface Readout {
  /** Whose slice it is. */
  readonly market: LoadedBars | undefined;
  readonly slice: Slice | undefined;
  /** The place under the crosshair, or else that of the last bar in sight. */
  readonly place: number;
  /** The first place in sight. */
  readonly from: number;
  readonly panes: readonly PaneBox[];
  readonly showsLatest: boolean;
}

/** What the chart tells the legends and buttons that lie over it. */
export const useReadout = create<Readout>(() => ({
  market: undefined,
  slice: undefined,
  place: 0,
  from: 0,
  panes: [],
  showsLatest: true,
}));

/** What the rest of the app can ask of the chart. */
export interface ChartHandle {
  readonly chart: IChartApi;
  centreOn(bar: number): void;
  showFrom(bar: number): void;
}

export const useChartView = create<{ readonly view?: ChartHandle }>(() => ({}));
