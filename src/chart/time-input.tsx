import type { ReactElement } from 'react';
import { DAY } from '../bars/interval.ts';
import { UTC } from '../bars/zone.ts';
import { useResults } from '../bridge/results.ts';
import { messageOf } from '../errors.ts';
import { useZone } from '../workspace/store.ts';

/** Takes a typed date or time, in the chart's zone, on Enter. */
export function TimeInput({
  label,
  onChoose,
}: {
  readonly label: string;
  readonly onChoose: (time: number) => void;
}): ReactElement {
  const zone = useZone();
  const isDated = useResults(
    ({ market }) =>
      market !== undefined && market.facts.interval >= DAY && market.facts.first! % DAY === 0,
  );

  async function take(field: HTMLInputElement): Promise<void> {
    try {
      const { parseTime } = await import('../data/parse-time.ts');
      onChoose(parseTime(field.value, isDated ? UTC : zone));
    } catch (error) {
      field.setCustomValidity(messageOf(error));
      field.reportValidity();
    }
  }

  return (
    <input
      className="input"
      aria-label={label}
      placeholder="2020-03-16 or 30 days ago"
      onChange={({ target }) => target.setCustomValidity('')}
      onKeyDown={({ key, currentTarget }) => key === 'Enter' && void take(currentTarget)}
    />
  );
}
