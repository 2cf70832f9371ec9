import type { ReactElement } from 'react';
import { useResults } from './context.ts';

const WORDS = {
  connecting: 'Connecting',
  live: 'Live',
  reconnecting: 'Reconnecting',
  offline: 'Offline',
};

export function LiveBadge(): ReactElement | undefined {
  const { status, problem } = useResults(({ live }) => live);
  const isReplay = useResults(({ loaded }) => loaded?.run !== undefined);
  if (isReplay) return <span className="tag live-badge">Replay</span>;
  return (
    status && (
      <span className="tag live-badge" data-status={status} title={problem} aria-live="polite">
        {WORDS[status]}
      </span>
    )
  );
}
