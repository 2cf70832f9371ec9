import type { ReactElement } from 'react';
import { isDated } from '../../core/bars/calendar.ts';
import { DAY } from '../../core/bars/interval.ts';
import { UTC } from '../../core/bars/zone.ts';
import { messageOf } from '../../core/errors.ts';
import { useClock, useResults } from './context.ts';

/** Takes a typed date or time, in the chart's zone, on Enter. */
export function TimeInput({
  label,
  onChoose,
}: {
  readonly label: string;
  readonly onChoose: (time: number) => void;
}): ReactElement {
  const { zone, calendar, interval } = useClock();
  const first = useResults(({ loaded }) => loaded?.facts.first ?? NaN);

  async function take(field: HTMLInputElement): Promise<void> {
    try {
      const { parseTime } = await import('../../data/parse-time.ts');
      if (interval < DAY) return onChoose(parseTime(field.value, zone));
      const date = parseTime(field.value, UTC);
      // However that day's bar is stamped, it is so by the day's end.
      onChoose(isDated(first, interval) ? date : calendar.endOf(date - (date % DAY), DAY) - 1);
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
