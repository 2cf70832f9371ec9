import type { ReactElement } from 'react';
import { useReview } from '../bridge/open-file.ts';
import { type DialogName, type SideName, usePanels } from '../workspace/panels.ts';
import { dialogOnDemand } from './on-demand.tsx';

const Markets = dialogOnDemand(() => import('../markets/search-dialog.tsx'));
const Paste = dialogOnDemand(() => import('../importer/paste-dialog.tsx'));
const Review = dialogOnDemand(() => import('../importer/review-dialog.tsx'));
const Synthetic = dialogOnDemand(() => import('./synthetic-dialog.tsx'));

const DIALOGS: Readonly<Record<DialogName, ReactElement>> = {
  markets: <Markets />,
  paste: <Paste />,
  synthetic: <Synthetic />,
};

/** Whichever dialog is open. */
export function Dialogs(): ReactElement | undefined {
  const name = usePanels((panels) => panels.dialog);
  const isReviewing = useReview(({ review }) => review !== undefined);
  return isReviewing ? <Review /> : name && DIALOGS[name];
}

const Watchlist = dialogOnDemand(() => import('../markets/watchlist.tsx'));

const SIDES: Readonly<Record<SideName, ReactElement>> = { watchlist: <Watchlist /> };

/** Whichever panel is open beside the chart. An indicator's settings take its place. */
export function Side(): ReactElement | undefined {
  const name = usePanels(({ side, settingsFor }) => (settingsFor ? undefined : side));
  return name && SIDES[name];
}
