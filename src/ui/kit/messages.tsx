import { BellRing, CircleAlert, Info, X } from 'lucide-react';
import type { ReactElement } from 'react';
import { IconButton } from './icon-button.tsx';
import { dismiss, useNotices } from '../../state/notices.ts';
import { useTasks } from '../../state/tasks.ts';

/** Notices, and the progress of long tasks. */
export function Messages(): ReactElement {
  const { notices } = useNotices();
  const { tasks } = useTasks();
  return (
    <div className="messages">
      {notices.map((notice) => (
        <div
          key={notice.title}
          className="floating message"
          role={notice.tone === 'info' ? 'status' : 'alert'}
        >
          {notice.tone === 'error' ? (
            <CircleAlert className="problem" />
          ) : notice.tone === 'alert' ? (
            <BellRing color="var(--warning)" />
          ) : (
            <Info className="muted" />
          )}
          <div>
            <strong>{notice.title}</strong>
            {notice.lines.map((line) => (
              <p key={line} className="muted">
                {line}
              </p>
            ))}
            <div className="button-row">
              {notice.actions?.map(({ label, run }) => (
                <button
                  key={label}
                  type="button"
                  className="button outlined"
                  onClick={() => (dismiss(notice), run())}
                >
                  {label}
                </button>
              ))}
            </div>
          </div>
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(notice)} />
        </div>
      ))}
      {tasks.map(({ id, label, share, cancel }) => (
        <div key={id} className="floating message" role="status">
          <div>
            {label}…
            <progress value={share} aria-label={label} />
          </div>
          {cancel && (
            <button type="button" className="button" onClick={cancel}>
              Cancel
            </button>
          )}
        </div>
      ))}
    </div>
  );
}
