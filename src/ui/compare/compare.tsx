import './compare.css';
import type { ReactElement } from 'react';
import { create } from 'zustand';
import { Worksheet } from '../worksheet/worksheet.tsx';
import { AverageComparison } from './average-comparison.tsx';
import { StepThrough } from './step-through.tsx';
import { WindowComparison } from './window-comparison.tsx';

const TABS = {
  indicators: ['Indicators', AverageComparison],
  windows: ['Window algorithms', WindowComparison],
  steps: ['Step through', StepThrough],
} as const;

const useTab = create(() => ({ tab: 'indicators' }));

export default function Compare(): ReactElement {
  const { tab } = useTab();
  return (
    <Worksheet
      label="What to compare"
      tabs={TABS}
      tab={tab}
      onTab={(chosen) => useTab.setState({ tab: chosen })}
    />
  );
}
