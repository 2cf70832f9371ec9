import { type ReactElement, useCallback, useState } from 'react';
import type { ChartSession } from '../../client/chart/chart-session.ts';
import { PREVIEW } from '../../client/chart/preview.ts';
import { outputTitle } from '../../client/chart/studies.ts';
import { nameOf, symbolKeyOf } from '../../data/data-source.ts';
import { input } from '../../core/engine/definition/input.ts';
import { formatReference, parseReference } from '../../host/source-reference.ts';
import { CheckField } from '../kit/field.tsx';
import { Modal } from '../kit/modal.tsx';
import { type Choice, SelectField } from '../kit/select-field.tsx';
import { TypedField } from '../kit/typed-field.tsx';
import { useLoaded } from '../kit/use-loaded.ts';
import type { Alert } from '../../state/workspace/document.ts';
import { freshId } from '../../state/workspace/edits.ts';
import { closeDialog, usePanels } from '../../state/panels.ts';
import { edit } from '../../state/workspace/store.ts';
import { useChart, useCharts, useDocument, useStudies } from '../chart/context.ts';

const LEVEL = input.float(0);
const PRICE: Choice = ['close', 'Price'];

/** What a source is at now, as a level to start from. */
async function latestOf(chart: ChartSession, source: string): Promise<number> {
  const reference = parseReference(source);
  const rows = await chart.onceCaughtUp((client, { facts }) =>
    client.values(reference ? [reference.instance] : [], facts.count - 1, 1),
  );
  const value = reference
    ? rows?.outputs[reference.instance]?.[reference.output]?.[0]
    : rows?.bars.close[0];
  return Number(value?.toPrecision(7)) || 0;
}

export default function AlertDialog(): ReactElement {
  const chart = useChart();
  const isOneOfMany = useCharts().length > 1;
  const data = useDocument((saved) => saved.data);
  const [source, setSource] = useState('close');
  const [when, setWhen] = useState<Alert['when']>('crosses');
  const [against, setAgainst] = useState('');
  const [typed, setTyped] = useState<number>();
  const [frequency, setFrequency] = useState<Alert['frequency']>('once');
  const [notifies, setNotifies] = useState(false);
  const [isDenied, setDenied] = useState(false);
  const latest = useLoaded(
    useCallback((name: string) => latestOf(chart, name), [chart]),
    source,
  );
  const level = typed ?? latest ?? 0;

  const outputs = useStudies()
    .filter(({ instance }) => instance.id !== PREVIEW)
    .flatMap((study) =>
      study.plots.map((plot) => ({
        isSignal: plot.isSignal,
        choice: [
          formatReference({ instance: study.instance.id, output: plot.name }),
          outputTitle(study, plot),
        ] as const,
      })),
    );
  const isSignal = outputs.some((output) => output.isSignal && output.choice[0] === source);
  const lines = [PRICE, ...outputs.flatMap((output) => (output.isSignal ? [] : [output.choice]))];

  async function askToNotify(isWanted: boolean): Promise<void> {
    setNotifies(isWanted);
    if (!isWanted || (await globalThis.Notification?.requestPermission()) === 'granted') return;
    setNotifies(false);
    setDenied(true);
  }

  function create(): void {
    const condition = isSignal ? { when: 'signal' as const } : { when, target: against || level };
    edit(
      ({ alerts }) =>
        (alerts[freshId('alert', alerts)] = {
          symbol: symbolKeyOf(data),
          ...(isOneOfMany && { chart: chart.id }),
          source,
          ...condition,
          frequency,
          notifies,
        }),
    );
    usePanels.setState({ dialog: undefined, side: 'alerts', settingsFor: undefined });
  }

  return (
    <Modal title={`New alert on ${nameOf(data)}`} className="wide-fields" onClose={closeDialog}>
      <form className="dialog-body" action={create}>
        <SelectField
          label="When"
          value={source}
          choices={[PRICE, ...outputs.map(({ choice }) => choice)]}
          onChange={(name) => {
            setSource(name);
            setTyped(undefined);
            if (name === against) setAgainst('');
          }}
        />
        {!isSignal && (
          <>
            <SelectField
              label="Crosses"
              value={when}
              choices={[
                ['crosses', 'Either way'],
                ['above', 'Upwards'],
                ['below', 'Downwards'],
              ]}
              onChange={setWhen}
            />
            <SelectField
              label="Through"
              value={against}
              choices={[['', 'A level'], ...lines.filter(([name]) => name !== source)]}
              onChange={setAgainst}
            />
            {against === '' && (
              <TypedField label="Level" input={LEVEL} value={level} onChange={setTyped} />
            )}
          </>
        )}
        <SelectField
          label="Fire"
          value={frequency}
          choices={[
            ['once', 'Once, as it happens'],
            ['close', 'Once for each closed bar'],
          ]}
          onChange={setFrequency}
        />
        <CheckField
          label="System notification"
          problem={
            isDenied ? "The browser does not allow them. Check this site's settings." : undefined
          }
          checked={notifies}
          onChange={(isWanted) => void askToNotify(isWanted)}
        />
        <p className="muted">
          Alerts need this tab open, with {nameOf(data)} on its chart. They fire on live bars and in
          replay, never for loaded history.
        </p>
        <button type="submit" className="button primary">
          Create the alert
        </button>
      </form>
    </Modal>
  );
}
