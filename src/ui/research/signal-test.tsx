import { type ReactElement, useState } from 'react';
import { checkScriptApart } from '../../client/engine/script-checks.ts';
import type { ChartState } from '../../client/chart/chart-state.ts';
import { outputTitle } from '../../client/chart/studies.ts';
import { scriptId } from '../../core/engine/definition/descriptor.ts';
import { formatReference, parseReference } from '../../host/source-reference.ts';
import { attempt } from '../../state/attempt.ts';
import { type Choice, Options } from '../kit/select-field.tsx';
import { Control } from '../worksheet/controls.tsx';
import { addIndicator } from '../../state/workspace/edits.ts';
import { newScriptKey, saveVersion, scriptWithId } from '../../state/scripts/library.ts';
import { instancesOf } from '../../state/workspace/queries.ts';
import type { Starter } from '../../state/scripts/names.ts';
import { useChart, useStudies } from '../chart/context.ts';
import { SIGNAL_EXAMPLES } from './examples.ts';
import { ExampleButtons } from './example-buttons.tsx';
import { NumberControl } from './number-control.tsx';
import { type Setup, useSetup } from './setup.ts';
import { SignalResults } from './signal-results.tsx';
import { useSignalTest } from './use-signal-test.ts';

const SIDES: readonly Choice[] = [
  ['long', 'Long'],
  ['short', 'Short'],
  ['both', 'Long, then short'],
];

/** Puts an example on the chart, and gives its instance. A script of the user's with that name is used as it is. */
async function addExample(chart: ChartState, { name, text }: Starter): Promise<string> {
  const id = scriptId(name);
  const descriptor =
    chart.results.getState().descriptors.get(id) ?? (await checkScriptApart(text, id)).descriptor!;
  if (!scriptWithId(id)) void saveVersion(newScriptKey(), id, name, text);
  chart.edit((draft) => instancesOf(draft, id).length > 0 || addIndicator(draft, descriptor));
  return instancesOf(chart.document, id)[0].id;
}

export function SignalTest(): ReactElement {
  const chart = useChart();
  const side = useSetup((setup) => setup.side);
  const [chosen, setChosen] = useState<Partial<Record<'entry' | 'exit', string>>>({});
  const outputs = useStudies().flatMap((study) =>
    study.plots.map((plot): Choice => [
      formatReference({ instance: study.instance.id, output: plot.name }),
      outputTitle(study, plot),
    ]),
  );
  // Outputs that are named for their part need no choosing.
  const [entry, exit] = (['entry', 'exit'] as const).map(
    (part) =>
      (outputs.find(([value]) => value === chosen[part]) ??
        outputs.findLast(([value]) => parseReference(value)?.output === part))?.[0],
  );
  const { report, problem } = useSignalTest(entry, exit);
  const signal = (
    label: string,
    part: 'entry' | 'exit',
    value: string | undefined,
  ): ReactElement => (
    <Control label={label}>
      <select
        className="input"
        value={value ?? ''}
        onChange={({ target }) => setChosen({ ...chosen, [part]: target.value })}
      >
        <Options choices={value ? outputs : [['', 'Choose an output…'], ...outputs]} />
      </select>
    </Control>
  );
  const tryExample = (example: Starter): void =>
    attempt('The example could not be added', async () => {
      const instance = await addExample(chart, example);
      setChosen({
        entry: formatReference({ instance, output: 'entry' }),
        exit: formatReference({ instance, output: 'exit' }),
      });
    });

  return (
    <>
      <div className="card sheet-setup">
        <div className="signal-rules">
          {signal('Enter on', 'entry', entry)}
          {signal('Exit on', 'exit', exit)}
          <Control label="Side">
            <select
              className="input"
              value={side}
              onChange={({ target }) => useSetup.setState({ side: target.value as Setup['side'] })}
            >
              <Options choices={SIDES} />
            </select>
          </Control>
          <NumberControl label="Fee per fill, %" name="fee" max={99} />
          <NumberControl label="Held out, %" name="holdOut" max={99} />
          <NumberControl label="Stop, % (0 is none)" name="stop" max={99} />
          <NumberControl label="Target, % (0 is none)" name="target" max={10_000} />
        </div>
        <ExampleButtons label="Try" examples={SIGNAL_EXAMPLES} onChoose={tryExample} />
        {problem && (
          <p className="problem" role="alert">
            {problem}
          </p>
        )}
      </div>
      {report ? (
        <SignalResults report={report} />
      ) : (
        <p className="sheet-empty muted">
          Choose two outputs of the chart's indicators, or add an example. A formula such as rsi(14)
          &lt; 30 is a signal too.
        </p>
      )}
    </>
  );
}
