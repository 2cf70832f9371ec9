import type { ReactElement } from 'react';
import { parseInterval } from '../../core/bars/interval.ts';
import { SelectField } from '../kit/select-field.tsx';
import type { Instance } from '../../state/workspace/document.ts';
import { editChart } from '../../state/workspace/store.ts';
import { useResults } from '../chart/context.ts';

const USUAL = '1m 3m 5m 15m 30m 1h 2h 4h 6h 12h 1d 3d 1w 1M 3M 12M'.split(' ');

export function TimeframeField({
  instance: { id, timeframe = '' },
}: {
  readonly instance: Instance;
}): ReactElement {
  const interval = useResults(({ loaded }) => loaded?.facts.interval ?? 0);
  const offered = new Set([
    ...USUAL.filter((usual) => parseInterval(usual).milliseconds > interval),
    ...(timeframe ? [timeframe] : []),
  ]);
  return (
    <SelectField
      label="Timeframe"
      hint={timeframe ? "A longer bar's value shows on the bar that closes it." : undefined}
      value={timeframe}
      choices={[['', "The chart's"], ...[...offered].map((text) => [text, text] as const)]}
      onChange={(chosen) =>
        editChart(({ indicators }) => (indicators[id].timeframe = chosen || undefined))
      }
    />
  );
}
