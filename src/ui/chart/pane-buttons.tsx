import { ArrowDown, ArrowUp, Maximize2, Minimize2 } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from '../kit/icon-button.tsx';
import { movePane } from '../../state/workspace/edits.ts';
import { editChart } from '../../state/workspace/store.ts';
import type { PaneBox } from '../../client/chart/view-state.ts';
import { useChart, useView } from './context.ts';

/** At a pane's top right. The price pane stays on top. */
export function PaneButtons({
  box: { id, top, width },
  index,
  count,
}: {
  readonly box: PaneBox;
  readonly index: number;
  readonly count: number;
}): ReactElement | undefined {
  const chart = useChart();
  const isMaximised = useView(({ maximised }) => maximised === id);
  if (count === 1) return undefined;
  return (
    <div
      className="pane-buttons"
      role="group"
      aria-label={`Pane ${index + 1}`}
      style={{ top, right: `calc(100% - ${width}px)` }}
    >
      {!isMaximised && index > 1 && (
        <IconButton
          icon={ArrowUp}
          label="Move the pane up"
          onClick={() => editChart((draft) => movePane(draft, id, -1))}
        />
      )}
      {!isMaximised && index > 0 && index < count - 1 && (
        <IconButton
          icon={ArrowDown}
          label="Move the pane down"
          onClick={() => editChart((draft) => movePane(draft, id, 1))}
        />
      )}
      <IconButton
        icon={isMaximised ? Minimize2 : Maximize2}
        label={isMaximised ? 'Restore the pane' : 'Maximise the pane'}
        onClick={() => chart.view.setState({ maximised: isMaximised ? undefined : id })}
      />
    </div>
  );
}
