import type { ReactElement } from 'react';
import { attempt } from '../../state/attempt.ts';
import { Modal } from '../kit/modal.tsx';
import { closeDialog } from '../../state/panels.ts';
import { useChart } from './context.ts';
import { goTo } from './navigation.ts';
import { TimeInput } from './time-input.tsx';

export default function GoToDialog(): ReactElement {
  const chart = useChart();
  return (
    <Modal title="Go to a date" onClose={closeDialog}>
      <div className="dialog-body">
        <TimeInput
          label="Date or time"
          onChoose={(time) => (
            closeDialog(),
            attempt('That date cannot be shown', () => goTo(chart, time))
          )}
        />
        <p className="muted">Press Enter to put it in the middle of the chart.</p>
      </div>
    </Modal>
  );
}
