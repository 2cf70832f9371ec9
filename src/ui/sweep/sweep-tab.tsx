import './sweep.css';
import { X } from 'lucide-react';
import { type ReactElement, useEffect } from 'react';
import { create } from 'zustand';
import exampleText from '../../../examples/crossover-strategy.ts?raw';
import { countCells } from '../../analysis/strategy/sweep.ts';
import { PREVIEW } from '../../client/chart/preview.ts';
import { checkScriptApart } from '../../client/engine/script-checks.ts';
import { refreshImported, useImported } from '../../client/sources/imported.ts';
import type { Descriptor } from '../../core/engine/definition/descriptor.ts';
import { nameOf } from '../../data/data-source.ts';
import { usePreferences } from '../../state/preferences.ts';
import { starterOf } from '../../state/scripts/names.ts';
import { useChart, useDocument, useStudies } from '../chart/context.ts';
import { IconButton } from '../kit/icon-button.tsx';
import { Options } from '../kit/select-field.tsx';
import { useLoaded } from '../kit/use-loaded.ts';
import { Control, RunBar } from '../worksheet/controls.tsx';
import { useFollow } from '../worksheet/use-follow.ts';
import { rangesOf, usualValues, usualVaried, variable, type Varied } from './ranges.ts';
import { type Contender, job, startSweep, useSweep } from './sweep-job.ts';
import { SweepResults } from './sweep-results.tsx';

const EXAMPLE = starterOf(exampleText);
const QUICK_MILLISECONDS = 1000;

interface Setup {
  readonly instance?: string;
  /** By the strategy's id. */
  readonly varied: Readonly<Record<string, Varied>>;
  readonly others: readonly string[];
}

const useSetup = create<Setup>(() => ({ varied: {}, others: [] }));

async function describeExample(isWanted: boolean): Promise<Descriptor | undefined> {
  return isWanted ? (await checkScriptApart(EXAMPLE.text, undefined)).descriptor : undefined;
}

/** The chart's strategies or, so that there is something to see, an example. */
function useContenders(): Contender[] {
  const own = useStudies().flatMap(({ isStrategy, descriptor, layout, instance, name }) => {
    if (!isStrategy || !descriptor || instance.id === PREVIEW) return [];
    const looksAhead = layout?.cautions?.some(({ kind }) => kind === 'look-ahead');
    return [
      {
        label: name,
        descriptor,
        parameters: instance.parameters,
        instance: instance.id,
        looksAhead,
      },
    ];
  });
  const descriptor = useLoaded(describeExample, own.length === 0);
  return own.length > 0 || !descriptor
    ? own
    : [{ label: `${descriptor.name} (an example)`, descriptor, parameters: {}, example: EXAMPLE }];
}

export function SweepTab(): ReactElement {
  const contenders = useContenders();
  const picked = useSetup(({ instance }) => instance);
  const { sweep } = useSweep();
  const contender = contenders.find(({ instance }) => instance === picked) ?? contenders.at(-1);
  return (
    <>
      {contender && <SweepForm contenders={contenders} contender={contender} />}
      {sweep && <SweepResults sweep={sweep} />}
    </>
  );
}

function SweepForm({
  contenders,
  contender,
}: {
  readonly contenders: readonly Contender[];
  readonly contender: Contender;
}): ReactElement {
  const chart = useChart();
  const data = useDocument((saved) => saved.data);
  const setup = useSetup();
  const state = job.useState();
  const { id, parameters: inputs } = contender.descriptor;
  const varied = (setup.varied[id] ?? usualVaried(inputs, contender.parameters)).filter(([name]) =>
    Object.hasOwn(inputs, name),
  );
  const setVaried = (changed: Varied): void =>
    useSetup.setState({ varied: { ...setup.varied, [id]: changed } });
  const ranges = rangesOf(inputs, varied);
  const count = typeof ranges === 'string' ? 0 : countCells(ranges);
  const isQuick = useSweep(
    ({ sweep }) => count * (sweep?.millisecondsForCell ?? Infinity) < QUICK_MILLISECONDS,
  );
  function run(): void {
    // From now on they must not move with the values that a click puts on the chart.
    setVaried(varied);
    if (typeof ranges !== 'string') startSweep(chart, contender, ranges, setup.others);
  }
  useFollow(
    job,
    count > 0 ? JSON.stringify([id, ranges, setup.others, data]) : undefined,
    isQuick,
    run,
  );
  const labelOf = (name: string): string => inputs[name].label || name;
  const unused = variable(inputs).filter((name) => !varied.some(([other]) => other === name));

  return (
    <div className="card sheet-setup">
      <div className="sheet-row">
        <Control label="Strategy">
          <select
            className="input"
            value={contender.instance ?? ''}
            onChange={({ target }) => useSetup.setState({ instance: target.value })}
          >
            <Options choices={contenders.map(({ instance = '', label }) => [instance, label])} />
          </select>
        </Control>
        {varied.map(([name, text], n) => (
          <div key={name} className="sweep-range">
            <Control label={labelOf(name)}>
              <input
                className="input"
                title="From:to:step, or a list with commas"
                value={text}
                onChange={({ target }) => setVaried(varied.with(n, [name, target.value]))}
              />
            </Control>
            <IconButton
              icon={X}
              label={`Stop varying ${labelOf(name)}`}
              onClick={() => setVaried(varied.toSpliced(n, 1))}
            />
          </div>
        ))}
        {unused.length > 0 && (
          <select
            className="input sweep-add"
            aria-label="Vary another input"
            value=""
            onChange={({ target: { value: name } }) =>
              setVaried([...varied, [name, usualValues(inputs[name], contender.parameters[name])]])
            }
          >
            <Options
              choices={[['', 'Vary…'], ...unused.map((name) => [name, labelOf(name)] as const)]}
            />
          </select>
        )}
        <OtherSymbols own={nameOf(data)} />
        <RunBar
          state={state}
          lacking={typeof ranges === 'string' && ranges}
          onRun={run}
          onCancel={job.cancel}
        />
      </div>
    </div>
  );
}

function OtherSymbols({ own }: { readonly own: string }): ReactElement {
  const others = useSetup((setup) => setup.others);
  const { files } = useImported();
  const watchlist = usePreferences((preferences) => preferences.watchlist);
  useEffect(() => void refreshImported(), []);
  const offered = [...new Set([...files.map(({ name }) => name), ...watchlist])].filter(
    (name) => name !== own && !others.includes(name),
  );
  return (
    <>
      {others.map((name) => (
        <button
          key={name}
          type="button"
          className="button chip chosen"
          aria-label={`Leave out ${name}`}
          onClick={() => useSetup.setState({ others: others.filter((other) => other !== name) })}
        >
          {name} <X />
        </button>
      ))}
      {offered.length > 0 && (
        <select
          className="input sweep-add"
          aria-label="Sweep another symbol too"
          value=""
          onChange={({ target }) => useSetup.setState({ others: [...others, target.value] })}
        >
          <Options choices={[['', 'Also on…'], ...offered.map((name) => [name, name] as const)]} />
        </select>
      )}
    </>
  );
}
