import './compare.css';
import { ArrowLeft } from 'lucide-react';
import { Tabs } from 'radix-ui';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { usePanels } from '../workspace/panels.ts';
import { AverageComparison } from './average-comparison.tsx';
import { StepThrough } from './step-through.tsx';
import { WindowComparison } from './window-comparison.tsx';

const TABS = {
  Indicators: AverageComparison,
  'Window algorithms': WindowComparison,
  'Step through': StepThrough,
};

const useTab = create(() => ({ tab: 'Indicators' }));

export default function Compare(): ReactElement {
  const { tab } = useTab();
  return (
    <Tabs.Root
      className="compare"
      value={tab}
      onValueChange={(chosen) => useTab.setState({ tab: chosen })}
    >
      <div className="compare-header">
        <button
          type="button"
          className="button"
          onClick={() => usePanels.setState({ view: 'chart' })}
        >
          <ArrowLeft /> Chart
        </button>
        <Tabs.List className="tabs" aria-label="What to compare">
          {Object.keys(TABS).map((name) => (
            <Tabs.Trigger key={name} value={name.replace(' ', '-')}>
              {name}
            </Tabs.Trigger>
          ))}
        </Tabs.List>
      </div>
      {Object.entries(TABS).map(([name, Content]) => (
        <Tabs.Content key={name} value={name.replace(' ', '-')}>
          <div className="compare-page">
            <Content />
          </div>
        </Tabs.Content>
      ))}
    </Tabs.Root>
  );
}
