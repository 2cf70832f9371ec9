import { X } from 'lucide-react';
import { type ReactElement, type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from './icon-button.tsx';

interface Props {
  readonly title: string;
  /** Buttons for its header. */
  readonly tools?: ReactNode;
  readonly onClose: () => void;
  readonly children: ReactNode;
}

/** A panel beside the chart, or on a phone under it. */
export function SidePanel({ title, tools, onClose, children }: Props): ReactElement {
  const body = useRef<HTMLDivElement>(null);
  // From its button in the top bar, Tab would have to pass through the whole chart.
  useEffect(() => {
    if (document.activeElement?.matches('header :focus-visible')) body.current?.focus();
  }, []);
  return (
    <aside className="side-panel" aria-label={title}>
      <div className="panel-header">
        <h2>{title}</h2>
        {tools}
        <IconButton icon={X} label={`Close the ${title.toLowerCase()}`} onClick={onClose} />
      </div>
      <div
        ref={body}
        className="side-body"
        role="region"
        aria-label={`${title} contents`}
        tabIndex={0}
      >
        {children}
      </div>
    </aside>
  );
}
