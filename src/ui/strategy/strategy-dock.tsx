import type { ReactElement } from 'react';
import { useView } from '../chart/context.ts';
import { dialogOnDemand } from '../kit/on-demand.tsx';

const StrategyPanel = dialogOnDemand(() => import('./strategy-panel.tsx'));

/** Under the charts, while the one in focus has a strategy. */
export function StrategyDock(): ReactElement | false {
  return useView(({ strategy }) => strategy !== undefined) && <StrategyPanel />;
}
