import type { ReactElement } from 'react';
import { useReview } from '../bridge/open-file.ts';
import { type DialogName, usePanels } from '../workspace/panels.ts';
import { dialogOnDemand } from './on-demand.tsx';

const Paste = dialogOnDemand(() => import('../importer/paste-dialog.tsx'));
const Review = dialogOnDemand(() => import('../importer/review-dialog.tsx'));
const Synthetic = dialogOnDemand(() => import('./synthetic-dialog.tsx'));

const DIALOGS: Readonly<Record<DialogName, ReactElement>> = {
  paste: <Paste />,
  synthetic: <Synthetic />,
};

/** Whichever dialog is open. */
export function Dialogs(): ReactElement | undefined {
  const name = usePanels((panels) => panels.dialog);
  const isReviewing = useReview(({ review }) => review !== undefined);
  return isReviewing ? <Review /> : name && DIALOGS[name];
}
