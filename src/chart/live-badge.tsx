import type { ReactElement } from 'react';
import { useLive } from '../bridge/live.ts';

const WORDS = {
  connecting: 'Connecting',
  live: 'Live',
  reconnecting: 'Reconnecting',
  offline: 'Offline',
};

export function LiveBadge(): ReactElement | undefined {
  const { status, problem } = useLive();
  return (
    status && (
      <span className="tag live-badge" data-status={status} title={problem} aria-live="polite">
        {WORDS[status]}
      </span>
    )
  );
}
