import type { ReactElement } from 'react';
import { useLive } from '../../client/chart/live.ts';
import { useReplay } from '../../client/replay/replay.ts';

const WORDS = {
  connecting: 'Connecting',
  live: 'Live',
  reconnecting: 'Reconnecting',
  offline: 'Offline',
};

export function LiveBadge(): ReactElement | undefined {
  const { status, problem } = useLive();
  const isReplay = useReplay(({ start }) => start !== undefined);
  if (isReplay) return <span className="tag live-badge">Replay</span>;
  return (
    status && (
      <span className="tag live-badge" data-status={status} title={problem} aria-live="polite">
        {WORDS[status]}
      </span>
    )
  );
}
