import './studio.css';
import { Play, X } from 'lucide-react';
import { type ReactElement, useEffect, useState } from 'react';
import { useResults } from '../bridge/results.ts';
import type { Outcome } from '../session/protocol.ts';
import { IconButton } from '../ui/icon-button.tsx';
import { usePanels } from '../workspace/panels.ts';
import { useWorkspace } from '../workspace/store.ts';
import { CodeEditor } from './code-editor.tsx';
import { keepDraft, NEW, textOf, useDrafts } from './draft.ts';
import { runOpenScript } from './run-script.ts';

export default function Studio(): ReactElement {
  const { open, texts } = useDrafts();
  const scripts = useWorkspace((workspace) => workspace.scripts);
  const descriptors = useResults((results) => results.descriptors);
  const requested = usePanels((panels) => panels.scriptToEdit);
  const [isRunning, setRunning] = useState(false);
  const [lastRun, setLastRun] = useState<{ text: string; outcome: Outcome<string> }>();

  useEffect(() => {
    if (requested === undefined) return;
    useDrafts.setState({ open: requested });
    usePanels.setState({ scriptToEdit: undefined });
  }, [requested]);

  const text = textOf(open, texts, scripts);
  const outcome = lastRun?.text === text ? lastRun.outcome : undefined;
  const problem = outcome && 'problem' in outcome ? outcome.problem : undefined;

  async function run(): Promise<void> {
    if (isRunning) return;
    setRunning(true);
    setLastRun({ text, outcome: await runOpenScript() });
    setRunning(false);
  }

  return (
    <section className="studio" aria-label="Studio">
      <div className="panel-header">
        <h2>Studio</h2>
        <select
          className="input"
          aria-label="Open a script"
          value={open}
          onChange={({ target }) => useDrafts.setState({ open: target.value })}
        >
          {[...new Set([NEW, open, ...Object.keys(scripts), ...Object.keys(texts)])].map((id) => (
            <option key={id} value={id}>
              {id === NEW ? 'New script' : (descriptors.get(id)?.name ?? id)}
            </option>
          ))}
        </select>
        <button
          type="button"
          className="button primary"
          title="Run and save (Ctrl+Enter)"
          disabled={isRunning}
          onClick={() => void run()}
        >
          <Play /> Run
        </button>
        <IconButton
          icon={X}
          label="Close the Studio"
          onClick={() => usePanels.setState({ isStudioOpen: false })}
        />
      </div>
      <CodeEditor text={text} problem={problem} onChange={keepDraft} onRun={() => void run()} />
      <p
        className={`studio-status ${problem ? 'problem' : 'muted'}`}
        role={problem ? 'alert' : 'status'}
      >
        {isRunning ? 'Running…' : statusOf(outcome)}
      </p>
    </section>
  );
}

function statusOf(outcome: Outcome<string> | undefined): string {
  if (!outcome) return 'Press Run, or Ctrl+Enter, to put this script on the chart.';
  if ('value' in outcome) return `${outcome.value} is saved and on the chart.`;
  const { line, message } = outcome.problem;
  return line ? `Line ${line}: ${message}` : message;
}
