import { CircleAlert, CircleCheck, TriangleAlert } from 'lucide-react';
import { Tabs } from 'radix-ui';
import { type ReactElement, useState } from 'react';
import type { Finding } from '../../host/protocol.ts';
import type { StoredScript } from '../../state/scripts/database.ts';
import type { Analysis } from './analysis.ts';
import { CostsTable } from './costs-table.tsx';
import { PasteLibraryDialog } from './paste-library-dialog.tsx';
import { addressOf, goToLine, useTypeErrors } from './script-model.ts';
import { ValuesTable } from './values-table.tsx';

const ICONS = {
  error: <CircleAlert className="problem" aria-label="Error" />,
  warning: <TriangleAlert className="warning" aria-label="Warning" />,
  note: <CircleCheck className="muted" />,
};

function passed({ isSteady }: Analysis): Finding {
  const message = isSteady
    ? 'It passes its checks: it runs, and does not repaint.'
    : 'It passes its checks.';
  return { severity: 'note', message };
}

const RESEARCH: Finding = {
  severity: 'note',
  message: 'A research script. What it gives back shows in the Research view.',
};

interface Props {
  readonly script: StoredScript;
  readonly analysis: Analysis | undefined;
  readonly tab: string;
  readonly onTab: (tab: string) => void;
}

/** Under the editor: what is wrong with the script, what it printed, its values and its costs. */
export function Inspector({ script, analysis, tab, onTab }: Props): ReactElement {
  const typeErrors = useTypeErrors((all) => all[String(addressOf(script.key))]) ?? [];
  const { findings = [], log = [] } = analysis ?? {};
  const faults = findings.filter(({ severity }) => severity !== 'note');
  const problems = [...faults, ...typeErrors];
  const notes =
    analysis && !faults.some(({ severity }) => severity === 'error')
      ? [passed(analysis), ...findings.filter(({ severity }) => severity === 'note')]
      : [];

  return (
    <Tabs.Root className="inspector" value={tab} onValueChange={onTab}>
      <Tabs.List className="tabs" aria-label="Inspect the script">
        <Tabs.Trigger value="problems">
          Problems {problems.length > 0 && <span className="tag problem">{problems.length}</span>}
        </Tabs.Trigger>
        <Tabs.Trigger value="console">
          Console {log.length > 0 && <span className="tag">{log.length}</span>}
        </Tabs.Trigger>
        <Tabs.Trigger value="values">Values</Tabs.Trigger>
        <Tabs.Trigger value="cost">Cost</Tabs.Trigger>
      </Tabs.List>
      <Tabs.Content value="problems">
        {!analysis && <p className="muted">Checking…</p>}
        <Findings findings={[...problems, ...notes]} />
      </Tabs.Content>
      <Tabs.Content value="console">
        {log.length > 0 ? (
          <pre>{log.join('\n')}</pre>
        ) : (
          <p className="muted">What the script prints with console.log shows here.</p>
        )}
      </Tabs.Content>
      <Tabs.Content value="values">
        <ValuesTable id={script.id} />
      </Tabs.Content>
      <Tabs.Content value="cost">
        <CostsTable key={script.key} analysis={analysis} />
      </Tabs.Content>
    </Tabs.Root>
  );
}

/** A research script is checked by running it, and prints to its report. */
export function ResearchProblems({
  script,
  findings,
}: {
  readonly script: StoredScript;
  readonly findings: readonly Finding[];
}): ReactElement {
  const problems = [
    ...findings,
    ...(useTypeErrors((all) => all[String(addressOf(script.key))]) ?? []),
  ];
  return (
    <div className="dialog-body" role="region" aria-label="Problems" tabIndex={0}>
      <Findings findings={problems.length > 0 ? problems : [RESEARCH]} />
    </div>
  );
}

function Findings({ findings }: { readonly findings: readonly Finding[] }): ReactElement {
  const [wanted, setWanted] = useState<string>();
  return (
    <ul className="findings" aria-live="polite">
      {findings.map(({ severity, message, line, library }, index) => (
        <li key={index}>
          {ICONS[severity]}
          <p>
            {line && (
              <button type="button" onClick={() => goToLine(line)}>
                Line {line}
              </button>
            )}{' '}
            {message}{' '}
            {library && (
              <button type="button" onClick={() => setWanted(library)}>
                Paste it…
              </button>
            )}
          </p>
        </li>
      ))}
      {wanted && <PasteLibraryDialog path={wanted} onClose={() => setWanted(undefined)} />}
    </ul>
  );
}
