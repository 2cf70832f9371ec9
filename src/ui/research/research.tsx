import './research.css';
import type { ReactElement } from 'react';
import { Worksheet } from '../worksheet/worksheet.tsx';
import { usePanels } from '../../state/panels.ts';
import { Scanner } from './scanner.tsx';
import { Scripts } from './scripts.tsx';
import { SignalTest } from './signal-test.tsx';

const TABS = {
  scanner: ['Scanner', Scanner],
  scripts: ['Scripts', Scripts],
  signals: ['Signal test', SignalTest],
} as const;

export default function Research(): ReactElement {
  const tab = usePanels((panels) => panels.researchTab);
  return (
    <Worksheet
      label="Kinds of research"
      tabs={TABS}
      tab={tab}
      onTab={(researchTab) => usePanels.setState({ researchTab })}
    />
  );
}
