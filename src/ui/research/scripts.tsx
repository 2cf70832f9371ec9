import { CodeXml } from 'lucide-react';
import type { ReactElement } from 'react';
import { Options } from '../kit/select-field.tsx';
import { Control, RunBar } from '../worksheet/controls.tsx';
import { isResearch, newScriptKey, savedSource, useLibrary } from '../../state/scripts/library.ts';
import { openInStudio } from '../../state/panels.ts';
import type { Starter } from '../../state/scripts/names.ts';
import { RESEARCH_EXAMPLES } from './examples.ts';
import { ExampleButtons } from './example-buttons.tsx';
import { NumberControl } from './number-control.tsx';
import { Report } from './report.tsx';
import { job, runScript } from './run-script.ts';
import { useSetup } from './setup.ts';

export function Scripts(): ReactElement {
  const scripts = [...useLibrary((library) => library.scripts).values()]
    .filter(isResearch)
    .toSorted((a, b) => a.name.localeCompare(b.name));
  const key = useSetup((setup) => setup.script);
  const script = scripts.find((one) => one.key === key) ?? scripts.at(0);
  const state = job.useState();
  const runExample = ({ name, text }: Starter): void =>
    void runScript(
      scripts.find((one) => savedSource(one) === text && one.draft === undefined) ?? {
        key: newScriptKey(),
        name,
        versions: [],
        draft: text,
      },
    );

  return (
    <>
      <div className="card sheet-setup">
        {script && (
          <div className="sheet-row">
            <Control label="Script">
              <select
                className="input"
                value={script.key}
                onChange={({ target }) => useSetup.setState({ script: target.value })}
              >
                <Options choices={scripts.map((one) => [one.key, one.name])} />
              </select>
            </Control>
            <NumberControl label="Most bars to load" name="budget" min={1} />
            <button
              type="button"
              className="button outlined"
              onClick={() => openInStudio({ id: script.id! })}
            >
              <CodeXml /> Edit in the Studio
            </button>
            <RunBar
              state={state}
              lacking={false}
              onRun={() => void runScript(script)}
              onCancel={job.cancel}
            />
          </div>
        )}
        <ExampleButtons label="Run an example" examples={RESEARCH_EXAMPLES} onChoose={runExample} />
      </div>
      {script?.report ? (
        <Report name={script.name} report={script.report} />
      ) : (
        <p className="sheet-empty muted">
          A research script loads bars, and gives back text, tables and plots. Start from an
          example.
        </p>
      )}
    </>
  );
}
