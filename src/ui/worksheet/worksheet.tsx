import './worksheet.css';
import { ArrowLeft } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ComponentType, ReactElement, ReactNode } from 'react';
import { usePanels } from '../../state/panels.ts';

interface Props {
  readonly label: string;
  /** By an id: each one's name, and its content. */
  readonly tabs: Readonly<Record<string, readonly [name: string, content: ComponentType]>>;
  readonly tab: string;
  readonly onTab: (tab: string) => void;
  /** They go after the tabs. */
  readonly children?: ReactNode;
}

/** A view of forms, tables and plots in tabs, in place of the chart. */
export function Worksheet({ label, tabs, tab, onTab, children }: Props): ReactElement {
  return (
    <Tabs.Root className="sheet" value={tab} onValueChange={onTab}>
      <div className="sheet-header">
        <button
          type="button"
          className="button"
          onClick={() => usePanels.setState({ view: 'chart' })}
        >
          <ArrowLeft /> Chart
        </button>
        <Tabs.List className="tabs" aria-label={label}>
          {Object.entries(tabs).map(([id, [name]]) => (
            <Tabs.Trigger key={id} value={id}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
        {children}
      </div>
      {Object.entries(tabs).map(([id, [, Content]]) => (
        <Tabs.Content key={id} value={id}>
          <div className="sheet-page">
            <Content />
          </div>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
